; Sends a byte at 9600 baud and waits for TI, then waits a millisecond for timer 0.
        MOV     TMOD,#21H
        MOV     TH1,#-3
        MOV     SCON,#40H
        SETB    TR1
        MOV     70H,#0
        MOV     71H,#0
        MOV     R6,#100
        MOV     R7,#0
AGAIN:  MOV     A,R6
        ADD     A,70H
        RL      A
        MOV     70H,A
        XRL     71H,A
        MOV     SBUF,A
        JNB     TI,$
        CLR     TI
        MOV     TH0,#HIGH(-922)
        MOV     TL0,#LOW(-922)
        SETB    TR0
        JNB     TF0,$
        CLR     TR0
        CLR     TF0
        DJNZ    R7,AGAIN
        DJNZ    R6,AGAIN
DONE:   SJMP    DONE
        END
