C     Estimate attitude, rate OMEGA1 and stray acceleration ALPHA2.
C     DWRCS is the rate that the jets add in a pass. Angles are degrees.
C     NAS8-36101, DPOF3CE.FOR; listed.
      SUBROUTINE STATEST(INIT, DWRCS, ATTITUDE, OMEGA1, ALPHA2)
      IMPLICIT NONE
      INCLUDE 'status.inc'
      INTEGER INIT, I
      REAL DWRCS(3), ATTITUDE(3), OMEGA1(3), ALPHA2(3)
      REAL DELATT(3), TMEAS, DW, DTHETA, DELY1, DELY2
      REAL THETAM(3), THETA1(3), THETA2(3), OMEGA2(3), TDAP, TDAP2
      REAL ATGAIN1, ATGAIN2, RGAIN1, RGAIN2, ACCGAIN
      INTEGER I625
      COMMON /ESTSAV/ THETAM, THETA1, THETA2, OMEGA2, TDAP, TDAP2,
     &   ATGAIN1, ATGAIN2, RGAIN1, RGAIN2, ACCGAIN, I625
C     Constants, for the Shuttle's pass of 0.08 s; fix autopilot-period
C     uses the 0.075 s at which UCONTROL calls
      IF (INIT .LT. 0) THEN
         TDAP = 0.08
         IF (FXDAP) TDAP = 0.075
         TMEAS = 2.0*TDAP
         TDAP2 = TDAP/2.0
         ATGAIN1 = 0.064
         ATGAIN2 = 1.0
         RGAIN1 = 0.0016/TMEAS
         RGAIN2 = 0.013/TMEAS
         ACCGAIN = 6.4E-5/(TMEAS*TMEAS)
         RETURN
      END IF
C     Start at rest; fix attitude-start starts ATTPROC too
      IF (INIT .EQ. 0) THEN
         DO I = 1, 3
            DWRCS(I) = 0.0
            ATTITUDE(I) = 0.0
            THETAM(I) = 0.0
            THETA1(I) = 0.0
            THETA2(I) = 0.0
            OMEGA1(I) = 0.0
            OMEGA2(I) = 0.0
            ALPHA2(I) = 0.0
         END DO
         I625 = 0
         IF (FXATT) CALL ATTPROC(INIT, DELATT)
         RETURN
      END IF
C     Carry the attitude and both filters over one pass
      DO I = 1, 3
         DW = DWRCS(I)
         IF (FXDAP) DW = DW*(0.075/0.08)
         DTHETA = TDAP*(ALPHA2(I)*TDAP2 + OMEGA1(I) + DW)
         ATTITUDE(I) = ATTITUDE(I) + DTHETA
         THETA1(I) = THETA1(I) + DTHETA
         OMEGA1(I) = OMEGA1(I) + TDAP*ALPHA2(I) + DW
         THETA2(I) = THETA2(I) + TDAP*(ALPHA2(I)*TDAP2 + OMEGA2(I) + DW)
         OMEGA2(I) = OMEGA2(I) + TDAP*ALPHA2(I) + DW
      END DO
C     A measurement comes every second pass
      I625 = I625 + 1
      IF (I625 .EQ. 1) RETURN
      I625 = 0
      CALL ATTPROC(INIT, DELATT)
      DO I = 1, 3
         THETAM(I) = THETAM(I) + DELATT(I)
         ATTITUDE(I) = THETAM(I)
C        Correct the rate filter
         DELY1 = THETAM(I) - THETA1(I)
         THETA1(I) = THETA1(I) + ATGAIN1*DELY1
         OMEGA1(I) = OMEGA1(I) + RGAIN1*DELY1
C        Correct the acceleration filter
         DELY2 = THETAM(I) - THETA2(I)
         THETA2(I) = THETA2(I) + ATGAIN2*DELY2
         OMEGA2(I) = OMEGA2(I) + RGAIN2*DELY2
         ALPHA2(I) = ALPHA2(I) + ACCGAIN*DELY2
      END DO
      END

C     The turn DELATT (deg) since the last call, in autopilot axes.
C     NAS8-36101, DPOF3CE.FOR; listed.
      SUBROUTINE ATTPROC(INIT, DELATT)
      IMPLICIT NONE
      INCLUDE 'treetops.inc'
      INTEGER INIT, I, J
      REAL DELATT(3), TURN(3,3)
      REAL CT(3,3)
      COMMON /ATTSAV/ CT
      IF (INIT .LT. 0) RETURN
C     At the start, measure from the inertial axes
      IF (INIT .EQ. 0) THEN
         DO I = 1, 3
            DO J = 1, 3
               CT(I,J) = 0.0
            END DO
            CT(I,I) = 1.0
         END DO
      END IF
C     The skew part of a small turn is twice its angle in radians
      CALL MXM(CT, CTRANS, TURN, 3, 3, 3)
      DELATT(1) = (TURN(2,3) - TURN(3,2))*28.6479
      DELATT(2) = (TURN(1,3) - TURN(3,1))*28.6479
      DELATT(3) = (TURN(1,2) - TURN(2,1))*28.6479
C     Keep the inverse of this attitude
      DO I = 1, 3
         DO J = 1, 3
            CT(I,J) = CTRANS(J,I)
         END DO
      END DO
      END

C     Matrix A, L by M, times matrix B, M by N, into C.
C     NAS8-36101, DPOF3CE.FOR, ATTPROC's call to TREETOPS; derived.
      SUBROUTINE MXM(A, B, C, L, M, N)
      IMPLICIT NONE
      INTEGER L, M, N, I, J, K
      REAL A(L,M), B(M,N), C(L,N), TOTAL
      DO J = 1, N
         DO I = 1, L
            TOTAL = 0.0
            DO K = 1, M
               TOTAL = TOTAL + A(I,K)*B(K,J)
            END DO
            C(I,J) = TOTAL
         END DO
      END DO
      END
