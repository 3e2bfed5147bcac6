EEPROM_DEVICE   EQU     {{device}}      ; its I2C address, for a write

EEPROM_PAGE     EQU     {{pageSize}}    ; one write must stay within a page

#if wp
EEPROM_WP       BIT     {{wp}}          ; high protects the memory

#end
#include eeprom-read-header
EEPROM_READ:
        LCALL   EEPROM_FETCH
        JC      EEPROM_READ_DONE
        LCALL   I2C_READ_LAST
        CLR     C
EEPROM_READ_DONE:
        LJMP    I2C_STOP

#include eeprom-write-header
EEPROM_WRITE:
#if wp
        CLR     EEPROM_WP
#end
        LCALL   EEPROM_SELECT
        JC      EEPROM_WRITE_DONE
        LCALL   I2C_WRITE
EEPROM_WRITE_DONE:
        LJMP    EEPROM_FINISH

; EEPROM_READ_BLOCK: reads bytes into RAM.
#include eeprom-block-entry
EEPROM_READ_BLOCK:
#include eeprom-save
        LCALL   EEPROM_FETCH
        JC      EEPROM_READ_END
        SJMP    EEPROM_READ_COUNT
EEPROM_READ_NEXT:
        LCALL   I2C_READ
        MOV     @R0,A
        INC     R0
EEPROM_READ_COUNT:
        DJNZ    B,EEPROM_READ_NEXT
        LCALL   I2C_READ_LAST
        MOV     @R0,A
        CLR     C
EEPROM_READ_END:
        LCALL   I2C_STOP
#include eeprom-restore
        RET

; EEPROM_WRITE_BLOCK: writes bytes from RAM, a page at a time.
#include eeprom-block-entry
EEPROM_WRITE_BLOCK:
#include eeprom-save
#if wp
        CLR     EEPROM_WP
#end
EEPROM_WRITE_PAGE:
        LCALL   EEPROM_SELECT           ; this waits for the page before
        JC      EEPROM_WRITE_END
EEPROM_WRITE_NEXT:
        MOV     A,@R0
        LCALL   I2C_WRITE
        JC      EEPROM_WRITE_END
#include eeprom-next-byte
        LCALL   I2C_STOP                ; the page is full: store it
        SJMP    EEPROM_WRITE_PAGE
EEPROM_WRITE_END:
        LCALL   EEPROM_FINISH
#include eeprom-restore
        RET

; Begins a write at DPTR. The EEPROM does not answer while it is storing, so
; this tries 256 times, for over 25 ms. C = 1 if it gives up.
EEPROM_SELECT:
        PUSH    ACC
        PUSH    B
        MOV     B,#0
#include eeprom-i2c-device
EEPROM_SELECT_TRY:
        LCALL   I2C_START
        LCALL   I2C_WRITE
        JNC     EEPROM_SELECT_FOUND
        DJNZ    B,EEPROM_SELECT_TRY
        SJMP    EEPROM_SELECT_DONE
EEPROM_SELECT_FOUND:
        MOV     A,DPL
        LCALL   I2C_WRITE
EEPROM_SELECT_DONE:
        POP     B
        POP     ACC
        RET

; Begins a read at DPTR. C = 1 if there is no answer. Changes A.
EEPROM_FETCH:
        LCALL   EEPROM_SELECT
        JC      EEPROM_FETCH_DONE
#include eeprom-i2c-device
        INC     A                       ; bit 0 asks for a read
        LCALL   I2C_START
        LCALL   I2C_WRITE
EEPROM_FETCH_DONE:
        RET

; Ends a write. Unless C tells of a failure, waits until it is stored.
EEPROM_FINISH:
        LCALL   I2C_STOP
        JC      EEPROM_FINISH_DONE
        LCALL   EEPROM_SELECT
        LCALL   I2C_STOP
EEPROM_FINISH_DONE:
#if wp
        SETB    EEPROM_WP
#end
        RET
