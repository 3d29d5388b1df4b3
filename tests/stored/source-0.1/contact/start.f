C     Load-time values: the literals of STARTT, FMTRAN and LOGIC. They
C     share STARTT's file, so that a linker cannot leave them out.
      BLOCK DATA CONDAT
      IMPLICIT NONE
      INCLUDE 'cmmnbb.inc'
      INCLUDE 'jets.inc'
      INCLUDE 'sensor.inc'
      INCLUDE 'start.inc'
      DATA NNN /-1/, DT /0.035/, DT2 /0.0175/
      DATA MASS1_0 /118.11/
      DATA AIV1_0 /723.41, 3*0.0, 2290.8, 3*0.0, 2290.8/
      DATA RD1V1V1_0 /4.0, 0.0, 0.0/
      DATA D1V1_0 /-1.0, 3*0.0, 1.0, 3*0.0, -1.0/
      DATA RS1V1V1_0 /1.91667, 0.0, 0.0/
      DATA S1V1_0 /0.0, 0.0, -1.0, 0.0, 1.0, 0.0, 1.0, 0.0, 0.0/
      DATA MASS2_0 /326.23/
      DATA AIV2_0 /6221.0, 3*0.0, 3216.0, 3*0.0, 3394.0/
      DATA EUL2_0 /180.0, 0.0, 180.0/
      DATA RD2V2V2_0 /3.78125, 0.0, 0.0/
      DATA D2V2_0 /1.0, 3*0.0, 1.0, 3*0.0, 1.0/
      DATA GMEK /398600.4/, REAK /6378.14/, ALTK /260.0/
      DATA FKM /3*1000.0/, MTKM /3*1000.0/, WMAX /32768.0/
      DATA THRESH /100, 100, 200, 100, 100, 100/
      DATA WXDB /0.1/, WYDB /0.1/, WZDB /0.1/
      END

C     Set the vehicles, the orbit and the control system for a run.
C     The page that holds the orbit is lost, and follows section 2.
C     CR-179147, appendix 2; completed.
      SUBROUTINE STARTT
      IMPLICIT NONE
      INCLUDE 'cmmn.inc'
      INCLUDE 'cmmn1.inc'
      INCLUDE 'cmmn2.inc'
      INCLUDE 'cmmnbb.inc'
      INCLUDE 'start.inc'
      INCLUDE 'status.inc'
      REAL RFD, RORBK, QDUM(4), TEM2(3,3)
      INTEGER I, J
C     Guard: the stick delay must fit its ring
      IF (.NOT. (TD/DT .GT. -1.0 .AND. TD/DT .LT. 80.0)) THEN
         IERR = EDELAY
         RETURN
      END IF
C     Masses, geometry and motion
      RFD = 3.1415926/180.0
      NST = 13
      MASS1 = MASS1_0
      MASS2 = MASS2_0
      DO I = 1, 3
         DO J = 1, 3
            AIV1(I,J) = AIV1_0(I,J)
            AIV2(I,J) = AIV2_0(I,J)
            S1V1(I,J) = S1V1_0(I,J)
            D1V1(I,J) = D1V1_0(I,J)
            D2V2(I,J) = D2V2_0(I,J)
         END DO
         RS1V1V1(I) = RS1V1V1_0(I)
         RD1V1V1(I) = RD1V1V1_0(I)
         RD2V2V2(I) = RD2V2V2_0(I)
         R1L(I) = R1L_0(I)
         R2L(I) = R2L_0(I)
         R1LD(I) = R1LD_0(I)
         R2LD(I) = R2LD_0(I)
         OMV1(I) = OMV1_0(I)*RFD
         OMV2(I) = OMV2_0(I)*RFD
      END DO
      CALL AINV(AIV1, AIV1I)
      CALL AINV(AIV2, AIV2I)
      CALL MVMUL(RS1V1S1, S1V1, RS1V1V1)
C     Attitudes from the local vertical
      CALL QINT(EUL1_0(1), EUL1_0(2), EUL1_0(3), QDUM)
      CALL AFQ(V1L, QDUM)
      CALL QINT(EUL2_0(1), EUL2_0(2), EUL2_0(3), QDUM)
      CALL AFQ(V2L, QDUM)
C     Completed: the orbital rate, equation 2
      RORBK = REAK + 1.852*ALTK
      OMOSQ = GMEK/(RORBK*RORBK*RORBK)
      OMO = SQRT(OMOSQ)
C     Completed: node, inclination and orbit angle, about Y, Z and Y
      RNU20 = RNU20_0*RFD
      CALL EUL2(TEM2, RLA2K*RFD)
      CALL EUL3(AE, RLA3K*RFD)
      CALL MMUL33(AE, TEM2)
      CALL EUL2(XLE, RNU20)
      CALL MMUL33(XLE, AE)
C     Completed: angular momenta and inertial attitudes
      CALL MVMUL(HTV1, AIV1, OMV1)
      CALL MVMUL(HTV2, AIV2, OMV2)
      CALL MMUL3(V1E, V1L, XLE)
      CALL MMUL3(V2E, V2L, XLE)
C     Quaternions, and the control system
      CALL QFA(QV1E, V1E)
      CALL QFA(QV2E, V2E)
      CALL CONINI(INT(TD/DT))
      END

C     Set the control system for a run, with a stick delay of N steps.
C     CR-179147, appendix 2, from STARTT; excerpt.
      SUBROUTINE CONINI(N)
      IMPLICIT NONE
      INCLUDE 'cmmncon.inc'
      INCLUDE 'status.inc'
      INTEGER N, I, J
C     A radian, and a degree, which the listing cuts short
      RTD = 57.29578
      DTR = 0.0174532
      IF (FXDTR) DTR = 0.017453292
C     Empty the delay
      IS = 0
      NDC = N
      NDCI = NDC + 1
      DO I = 1, NDCI
         DO J = 1, 6
            DELAY(I,J) = 0.0
         END DO
      END DO
C     Attitude hold, with no failures and a command every cycle
      AFUEL = 0.0
      DO I = 1, 3
         IJONS(I) = 0
         IJOFS(I) = 0
      END DO
      IAUTOP = 0
      ISTBSL = 0
      MPASS = 0
      ISAMP = 1
C     The sticks' dead zones and gains
      NAD = 7
      NOISE1 = 0.05
      NOISE2 = 0.05
      NOISQ = NOISE1*NOISE1
      SCX = 2.0
      SCY = 2.0
      SCZ = 2.0
      DO I = 1, 7
         SSIN(I) = 1.0
      END DO
      SSIN(4) = 10.0/6.7
      SSIN(5) = 10.0/3.8
      SSIN(6) = 10.0/7.9
      YIN = 1.0/2047.0
C     No attitude error, now or before
      CALL ERRCLR
      P31M1 = P31
      P32M1 = P32
      P33M1 = P33
      P34M1 = P34
      END
