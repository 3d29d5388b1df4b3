C     Turn the sticks KDAT and the body rates into jet commands.
C     The first page is lost, and with it the rotation sticks' signs.
C     CR-179147, appendix 2; completed.
      SUBROUTINE CNTRLC
      IMPLICIT NONE
      INCLUDE 'cmmn2.inc'
      INCLUDE 'cmmnbb.inc'
      INCLUDE 'cmmncon.inc'
      INCLUDE 'status.inc'
      REAL XIN(7), PHIE2X, PHIE2Y, PHIE2Z, EX, EY, EZ, QLIM1
      INTEGER I, IU, IOVER, IREACH
C     Completed: a starting pass forgets the commanded rates
      IF (NNN .LE. 0) THEN
         RSQ1 = 0.0
         PSQ1 = 0.0
         YSQ1 = 0.0
         RSQ2 = 0.0
         PSQ2 = 0.0
         YSQ2 = 0.0
         RSQ3 = 0.0
         PSQ3 = 0.0
         YSQ3 = 0.0
         CALL LOGIC
         RETURN
      END IF
C     Guard: the delay must fit its ring, and ISAMP is a divisor
      IF (NDC .LT. 0 .OR. NDC .GT. 79 .OR. IS .LT. 0) IERR = EDELAY
      IF (ISAMP .EQ. 0) IERR = ESAMP
      IF (IERR .NE. 0) RETURN
C     Completed: read the sticks and the body rates
      DO I = 1, 7
         XIN(I) = REAL(KDAT(I))*YIN
      END DO
      WVX2A = OMV2(1)
      WVY2A = OMV2(2)
      WVZ2A = OMV2(3)
C     Store the sticks in row IS of the ring; row IU is NDC cycles old
      IF (IS .GE. NDC + 1) IS = 0
      IS = IS + 1
      IU = IS - NDC
      IF (IU .LE. 0) IU = IS + 1
      DELAY(IS,1) = -XIN(1)*SSIN(1)
      DELAY(IS,2) = -XIN(2)*SSIN(2)
      DO I = 3, 6
         DELAY(IS,I) = XIN(I)*SSIN(I)
      END DO
C     Commanded rates, and the attitude error that builds up from them
      CALL RATCOM(DELAY(IU,4), DELAY(IU,5), DELAY(IU,6), XIN(7)*SSIN(7))
      IF (IAUTOP .EQ. 0) THEN
         CALL ERRINT(RSQ3*DTR, PSQ3*DTR, YSQ3*DTR)
      ELSE
         CALL ERRCLR
      END IF
C     Switching functions of that error, limited to 5 deg, and the rate
      PHIE2X = QLIM1(-5.0, -2.0*RTD*P31, 5.0)
      PHIE2Y = QLIM1(-5.0, -2.0*RTD*P32, 5.0)
      PHIE2Z = QLIM1(-5.0, -2.0*RTD*P33, 5.0)
      EX = 67.5*PHIE2X - 169.5*(RTD*WVX2A - RSQ3)
      EY = 45.0*PHIE2Y - 110.625*(RTD*WVY2A - PSQ3)
      EZ = 45.0*PHIE2Z - 110.625*(RTD*WVZ2A - YSQ3)
C     Every ISAMP cycles, new commands. Translation follows the sticks,
C     and so does rotation when IAUTOP is set
      MPASS = MOD(JPASS, ISAMP)
      IF (MPASS .EQ. 0) THEN
         EAX = IOVER(DELAY(IU,1), NOISE2)
         EAY = IOVER(DELAY(IU,2), NOISE2)
         EAZ = IOVER(DELAY(IU,3), NOISE2)
         IF (IAUTOP .EQ. 0) THEN
            EMX = IREACH(EX, 17.0)
            EMY = IREACH(EY, 22.0)
            EMZ = IREACH(EZ, 22.0)
         ELSE
            EMX = IOVER(RSQ1, NOISQ)
            EMY = IOVER(PSQ1, NOISQ)
            EMZ = IOVER(YSQ1, NOISQ)
         END IF
      END IF
      CALL LOGIC
      END

C     Commanded rates from the rotation sticks and the hold switch SW.
C     CR-179147, appendix 2, from CNTRLC; excerpt.
      SUBROUTINE RATCOM(ROLL, PITCH, YAW, SW)
      IMPLICIT NONE
      INCLUDE 'cmmncon.inc'
      REAL ROLL, PITCH, YAW, SW, RSQ, PSQ, YSQ
      LOGICAL COMR, COMP, COMY
C     Outside its dead zone, a stick counts as its signed square
      COMR = ABS(ROLL) .GE. NOISE1
      COMP = ABS(PITCH) .GE. NOISE1
      COMY = ABS(YAW) .GE. NOISE1
      RSQ = 0.0
      PSQ = 0.0
      YSQ = 0.0
      IF (COMR) RSQ = ROLL*ABS(ROLL)
      IF (COMP) PSQ = PITCH*ABS(PITCH)
      IF (COMY) YSQ = YAW*ABS(YAW)
C     The switch, with a stick out, latches the last command. Otherwise
C     the sticks add to what was latched
      IF (SW .LT. -0.5 .AND. (COMR .OR. COMP .OR. COMY)) THEN
         RSQ2 = RSQ1
         PSQ2 = PSQ1
         YSQ2 = YSQ1
      ELSE
         RSQ1 = RSQ + RSQ2
         PSQ1 = PSQ + PSQ2
         YSQ1 = YSQ + YSQ2
         RSQ3 = SCX*RSQ1
         PSQ3 = SCY*PSQ1
         YSQ3 = SCZ*YSQ1
      END IF
      END

C     Integrate the attitude error P3, for commanded rates in rad/s.
C     The listing reads the rates WVX2, WVY2 and WVZ2, which its lost
C     page set. They are taken to be WVX2A, WVY2A and WVZ2A.
C     CR-179147, appendix 2, from CNTRLC; excerpt.
      SUBROUTINE ERRINT(WCVX2, WCVY2, WCVZ2)
      IMPLICIT NONE
      INCLUDE 'cmmnbb.inc'
      INCLUDE 'cmmncon.inc'
      REAL WCVX2, WCVY2, WCVZ2, PD31M2, PD32M2, PD33M2, PD34M2
      REAL DW13, DW23, DW33, SW13, SW23, SW33, P3NORM
C     Age the history
      PD31M2 = PD31M1
      PD32M2 = PD32M1
      PD33M2 = PD33M1
      PD34M2 = PD34M1
      PD31M1 = PD31
      PD32M1 = PD32
      PD33M1 = PD33
      PD34M1 = PD34
      P31M1 = P31
      P32M1 = P32
      P33M1 = P33
      P34M1 = P34
C     Rate of change, from the body's rate less and plus the command
      DW13 = 0.5*(WVX2A - WCVX2)
      SW13 = 0.5*(WVX2A + WCVX2)
      DW23 = 0.5*(WVY2A - WCVY2)
      SW23 = 0.5*(WVY2A + WCVY2)
      DW33 = 0.5*(WVZ2A - WCVZ2)
      SW33 = 0.5*(WVZ2A + WCVZ2)
      PD31 = P34*DW13 - P33*SW23 + P32*SW33
      PD32 = P33*SW13 + P34*DW23 - P31*SW33
      PD33 = -P32*SW13 + P31*SW23 + P34*DW33
      PD34 = -P31*DW13 - P32*DW23 - P33*DW33
C     Adams-Bashforth, on the two rates before this one
      P31 = P31M1 + DT2*(3.0*PD31M1 - PD31M2)
      P32 = P32M1 + DT2*(3.0*PD32M1 - PD32M2)
      P33 = P33M1 + DT2*(3.0*PD33M1 - PD33M2)
      P34 = P34M1 + DT2*(3.0*PD34M1 - PD34M2)
C     Back to unit length
      P3NORM = SQRT(P31*P31 + P32*P32 + P33*P33 + P34*P34)
      P31 = P31/P3NORM
      P32 = P32/P3NORM
      P33 = P33/P3NORM
      P34 = P34/P3NORM
      END

C     Clear the attitude error P3 and its rates.
C     CR-179147, appendix 2, from CNTRLC and STARTT; excerpt.
      SUBROUTINE ERRCLR
      IMPLICIT NONE
      INCLUDE 'cmmncon.inc'
      P31 = 0.0
      P32 = 0.0
      P33 = 0.0
      P34 = 1.0
      PD31 = 0.0
      PD32 = 0.0
      PD33 = 0.0
      PD34 = 0.0
      PD31M1 = 0.0
      PD32M1 = 0.0
      PD33M1 = 0.0
      PD34M1 = 0.0
      END
