#include rtc-names

#include rtc-init

#include rtc-read-header
RTC_READ:
        PUSH    ACC
        CLR     A                       ; the seconds are register 0
        LCALL   RTC_FETCH
        JC      RTC_READ_DONE
        LCALL   I2C_READ
        ANL     A,#7FH                  ; without the halt bit
        MOV     RTC_SECONDS,A
        LCALL   I2C_READ
        MOV     RTC_MINUTES,A
        LCALL   I2C_READ
        MOV     RTC_HOURS,A
        LCALL   I2C_READ
        MOV     RTC_WEEKDAY,A
        LCALL   I2C_READ
        MOV     RTC_DAY,A
        LCALL   I2C_READ
        MOV     RTC_MONTH,A
        LCALL   I2C_READ_LAST
        MOV     RTC_YEAR,A
        CLR     C
RTC_READ_DONE:
        POP     ACC
        LJMP    I2C_STOP

#include rtc-set-header
RTC_SET:
        PUSH    ACC
        CLR     A                       ; the seconds are register 0
        LCALL   RTC_SELECT
#include rtc-write-time
        MOV     A,RTC_WEEKDAY
        LCALL   I2C_WRITE
        MOV     A,RTC_DAY
        LCALL   I2C_WRITE
        MOV     A,RTC_MONTH
        LCALL   I2C_WRITE
        MOV     A,RTC_YEAR
        LCALL   I2C_WRITE
        POP     ACC
        LJMP    I2C_STOP

#include rtc-bus
