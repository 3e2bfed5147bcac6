#if inversion
        XRL     A,#{{inversion}}        ; a low line is lit
#end
#include put-lines
