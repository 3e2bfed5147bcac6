        INC     R0
        INC     DPTR
        DEC     B
        MOV     A,B
        JZ      EEPROM_WRITE_END
        MOV     A,DPL
        ANL     A,#EEPROM_PAGE-1
        JNZ     EEPROM_WRITE_NEXT
