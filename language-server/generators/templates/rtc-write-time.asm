        MOV     A,RTC_SECONDS
        LCALL   I2C_WRITE
        MOV     A,RTC_MINUTES
        LCALL   I2C_WRITE
        MOV     A,RTC_HOURS
        LCALL   I2C_WRITE
