C     The integrator's history. Columns 1 to 3 are the past.
C       AA      applied acceleration at each step
C       U       X, X rate, Y, Y rate, Z and Z rate at each step
C       WX2, WXW, WXWX3   2 W, W**2 and 3 W**2, for orbital rate W
C       HD12    a twelfth of the step
      REAL*8 AA(3,13), U(6,13), WX2, WXW, WXWX3, HD12
      COMMON /BLOCK/ AA, U, WX2, WXW, WXWX3, HD12
C       HFULL   the step before it was rounded to single precision
C       FLAG    true until SOLVE has filled the history
      REAL*8 HFULL
      LOGICAL FLAG
      COMMON /SOLSAV/ HFULL, FLAG
