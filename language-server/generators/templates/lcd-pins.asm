; Writes A: as a character if C = 1, as an instruction if C = 0.
LCD_WRITE:
#if polls
        LCALL   LCD_WAIT
#end
        MOV     LCD_RS,C
#if rw
        CLR     LCD_RW
#end
#if isNarrow
        LCALL   LCD_STROBE              ; the high half first
        SWAP    A
        LCALL   LCD_STROBE
        SWAP    A
#if polls
        RET
#end
#else
#if polls
        LJMP    LCD_STROBE
#else
        LCALL   LCD_STROBE
#end
#end
#if !polls
        LJMP    {{short}}               ; the LCD is busy for this long
#end

#if isNarrow
; Puts the top four bits of A on the data lines, and pulses E.
#else
; Puts A on the data lines, and pulses E.
#end
LCD_STROBE:
#include put-lines
#include lcd-raise
        CLR     LCD_E
        RET

#if polls
; Waits until the busy flag, on D7, is clear. Keeps A and C.
LCD_WAIT:
        PUSH    PSW
#if port
        MOV     LCD_PORT,#0FFH          ; inputs need ones in their latches
#else
#each lines
        SETB    {{name}}
#end
#end
        CLR     LCD_RS
        SETB    LCD_RW
LCD_WAIT_READ:
#include lcd-raise
        MOV     C,LCD_D7
        CLR     LCD_E
#if isNarrow
#each nops
        NOP
#end
#include lcd-raise
        CLR     LCD_E                   ; the low half is not needed
#end
        JC      LCD_WAIT_READ
        POP     PSW
        RET
#end
