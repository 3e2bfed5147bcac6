; Timer 0 interrupts every 500 cycles and is reloaded by its handler. Main sums with interrupts held off.
        LJMP    MAIN
        ORG     0BH
        CLR     TR0
        MOV     TH0,#HIGH(-500)
        MOV     TL0,#LOW(-500)
        SETB    TR0
        CPL     P1.0
        RETI
MAIN:   MOV     TMOD,#1
        SETB    TR0
        MOV     IE,#82H
        MOV     70H,#0
        MOV     71H,#0
        MOV     R5,#30
OUTER:  MOV     R6,#0
MIDDLE: MOV     R7,#0
INNER:  MOV     A,R7
        MOV     B,R6
        MUL     AB
        CLR     EA
        ADD     A,70H
        RL      A
        MOV     70H,A
        MOV     A,B
        ADDC    A,71H
        MOV     71H,A
        SETB    EA
        DJNZ    R7,INNER
        DJNZ    R6,MIDDLE
        DJNZ    R5,OUTER
DONE:   SJMP    DONE
        END
