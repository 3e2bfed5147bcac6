#include rtc-names

RTC_KEPT_YEAR   EQU     10H             ; in its RAM: it counts only 4 years

#include rtc-init

#include rtc-read-header
RTC_READ:
        PUSH    ACC
        PUSH    B
        MOV     A,#2                    ; the seconds are register 2
        LCALL   RTC_FETCH
        JC      RTC_READ_DONE
        LCALL   I2C_READ
        MOV     RTC_SECONDS,A
        LCALL   I2C_READ
        MOV     RTC_MINUTES,A
        LCALL   I2C_READ
        MOV     RTC_HOURS,A
        LCALL   I2C_READ                ; the year in bits 7-6, and the day
        MOV     RTC_DAY,A
        ANL     RTC_DAY,#3FH
        RL      A
        RL      A
        MOV     RTC_YEAR,A
        LCALL   I2C_READ_LAST           ; the weekday in bits 7-5, and the month
        MOV     RTC_MONTH,A
        ANL     RTC_MONTH,#1FH
        SWAP    A
        RR      A
        ANL     A,#7
        INC     A
        MOV     RTC_WEEKDAY,A
        MOV     A,#RTC_KEPT_YEAR
        LCALL   RTC_FETCH
        LCALL   I2C_READ_LAST
        XCH     A,RTC_YEAR
        CLR     C
        SUBB    A,RTC_YEAR
        ANL     A,#3                    ; the years since it was kept
        JZ      RTC_READ_YEAR
        ADD     A,RTC_YEAR
        MOV     RTC_YEAR,A
        MOV     A,#RTC_KEPT_YEAR
        LCALL   RTC_SELECT
        MOV     A,RTC_YEAR
        LCALL   I2C_WRITE
RTC_READ_YEAR:
        MOV     A,RTC_YEAR              ; from binary to two BCD digits
        MOV     B,#100
        DIV     AB
        MOV     A,#10
        XCH     A,B
        DIV     AB                      ; this also clears C
        SWAP    A
        ORL     A,B
        MOV     RTC_YEAR,A
RTC_READ_DONE:
        POP     B
        POP     ACC
        LJMP    I2C_STOP

#include rtc-set-header
RTC_SET:
        PUSH    ACC
        PUSH    B
        MOV     A,#RTC_KEPT_YEAR
        LCALL   RTC_SELECT
        MOV     A,RTC_YEAR              ; from BCD to binary: 6 less for each ten
        SWAP    A
        ANL     A,#0FH
        MOV     B,#256-6
        MUL     AB
        ADD     A,RTC_YEAR
        MOV     B,A
        LCALL   I2C_WRITE
        CLR     A
        LCALL   RTC_SELECT
        MOV     A,#80H                  ; control: stop counting
        LCALL   I2C_WRITE
        CLR     A                       ; hundredths
        LCALL   I2C_WRITE
#include rtc-write-time
        MOV     A,B                     ; the year in bits 7-6, and the day
        ANL     A,#3
        RR      A
        RR      A
        ORL     A,RTC_DAY
        LCALL   I2C_WRITE
        MOV     A,RTC_WEEKDAY           ; the weekday in bits 7-5, and the month
        DEC     A
        ANL     A,#7
        SWAP    A
        RL      A
        ORL     A,RTC_MONTH
        LCALL   I2C_WRITE
        CLR     A                       ; control: count again
        LCALL   RTC_SELECT
        LCALL   I2C_WRITE
        POP     B
        POP     ACC
        LJMP    I2C_STOP

#include rtc-bus
