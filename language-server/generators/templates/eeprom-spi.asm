EEPROM_CS       BIT     {{cs}}          ; low selects it
#if wp
EEPROM_WP       BIT     {{wp}}          ; low protects the memory
#end
#if hold
EEPROM_HOLD     BIT     {{hold}}        ; low pauses a transfer
#end

EEPROM_PAGE     EQU     {{pageSize}}    ; one write must stay within a page

#include eeprom-read-header
EEPROM_READ:
        LCALL   EEPROM_WAIT
        JC      EEPROM_READ_DONE
        MOV     A,#03H                  ; READ
        LCALL   EEPROM_ADDRESS
        MOV     A,#0FFH
        LCALL   SPI_TRANSFER
        SETB    EEPROM_CS
        CLR     C
EEPROM_READ_DONE:
        RET

#include eeprom-write-header
EEPROM_WRITE:
        PUSH    ACC
        PUSH    ACC
        LCALL   EEPROM_ENABLE
        MOV     A,#02H                  ; WRITE
        LCALL   EEPROM_ADDRESS
        POP     ACC
        LCALL   SPI_TRANSFER
        SETB    EEPROM_CS               ; now it starts to store
        POP     ACC
        LJMP    EEPROM_WAIT

; EEPROM_READ_BLOCK: reads bytes into RAM.
#include eeprom-block-entry
EEPROM_READ_BLOCK:
#include eeprom-save
        LCALL   EEPROM_WAIT
        JC      EEPROM_READ_END
        MOV     A,#03H                  ; READ
        LCALL   EEPROM_ADDRESS
EEPROM_READ_NEXT:
        MOV     A,#0FFH
        LCALL   SPI_TRANSFER
        MOV     @R0,A
        INC     R0
        DJNZ    B,EEPROM_READ_NEXT
        SETB    EEPROM_CS
        CLR     C
EEPROM_READ_END:
#include eeprom-restore
        RET

; EEPROM_WRITE_BLOCK: writes bytes from RAM, a page at a time.
#include eeprom-block-entry
EEPROM_WRITE_BLOCK:
#include eeprom-save
EEPROM_WRITE_PAGE:
        LCALL   EEPROM_ENABLE           ; this waits for the page before
        MOV     A,#02H                  ; WRITE
        LCALL   EEPROM_ADDRESS
EEPROM_WRITE_NEXT:
        MOV     A,@R0
        LCALL   SPI_TRANSFER
#include eeprom-next-byte
        SETB    EEPROM_CS               ; the page is full: store it
        SJMP    EEPROM_WRITE_PAGE
EEPROM_WRITE_END:
        SETB    EEPROM_CS
#include eeprom-restore
        LJMP    EEPROM_WAIT

; EEPROM_STATUS: reads the status register.
;   Out:     A: bit 0 = busy, bit 1 = write enabled, bits 3-2 = protection
;   Changes: A, flags
EEPROM_STATUS:
        MOV     A,#05H                  ; RDSR
        LCALL   EEPROM_BEGIN
        MOV     A,#0FFH
        LCALL   SPI_TRANSFER
        SETB    EEPROM_CS
        RET

; EEPROM_PROTECT: makes a part of the memory ignore writes.
;   In:      A = 0 for none, 1 the top quarter, 2 the top half, 3 all
;   Out:     C = 1 if the EEPROM does not answer
;   Changes: flags
EEPROM_PROTECT:
        PUSH    ACC
        PUSH    ACC
        LCALL   EEPROM_ENABLE
        MOV     A,#01H                  ; WRSR
        LCALL   EEPROM_BEGIN
        POP     ACC
        ANL     A,#3
        RL      A
        RL      A
        LCALL   SPI_TRANSFER
        SETB    EEPROM_CS
        POP     ACC
        LJMP    EEPROM_WAIT

; Waits while the EEPROM is storing, for 25 ms or more. C = 1 if it gives up.
EEPROM_WAIT:
        PUSH    ACC
        PUSH    B
        MOV     B,#0
EEPROM_WAIT_TRY:
        LCALL   EEPROM_STATUS
        RRC     A
        JNC     EEPROM_WAIT_DONE
        LCALL   {{poll}}
        DJNZ    B,EEPROM_WAIT_TRY
EEPROM_WAIT_DONE:
        POP     B
        POP     ACC
        RET

; Allows one write. Changes A.
EEPROM_ENABLE:
        LCALL   EEPROM_WAIT
#if wp
        SETB    EEPROM_WP
#end
        MOV     A,#06H                  ; WREN
        LCALL   EEPROM_BEGIN
        SETB    EEPROM_CS
        RET

; Sends the instruction in A, then the address in DPTR. Changes A.
EEPROM_ADDRESS:
#if hasA8
        XCH     A,DPH
        MOV     C,ACC.0                 ; bit 8 of the address
        XCH     A,DPH
        MOV     ACC.3,C                 ; goes in the instruction
#end
        LCALL   EEPROM_BEGIN
        MOV     A,DPL
        LJMP    SPI_TRANSFER

; Selects the EEPROM and sends the instruction in A. Changes A.
EEPROM_BEGIN:
        SETB    EEPROM_CS
#if hold
        SETB    EEPROM_HOLD
#end
        LCALL   SPI_INIT
        CLR     EEPROM_CS
        LJMP    SPI_TRANSFER
