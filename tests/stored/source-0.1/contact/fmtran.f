C     Turn the sensor's words KIN into loads at both centres of mass.
C     CR-179147, appendix 2; listed.
      SUBROUTINE FMTRAN
      IMPLICIT NONE
      INCLUDE 'cmmn1.inc'
      INCLUDE 'cmmn2.inc'
      INCLUDE 'cmmnbb.inc'
      INCLUDE 'sensor.inc'
      REAL AIN(6), RS1V1L(3), RS1V2L(3), WMAXI
      INTEGER I, K
C     On a starting pass, find the size of one count
      IF (NNN .LE. 0) THEN
         WMAXI = 1.0/WMAX
         DO I = 1, 3
            FSC(I) = FKM(I)*WMAXI
            MTSC(I) = MTKM(I)*WMAXI
         END DO
      END IF
C     Pass the switches on. KIN(8) makes the present words the zero
      IFREEZ = KIN(7)
      NOUSE = KIN(8)
      IPOT = KIN(9)
      IF (KIN(8) .NE. 0) THEN
         DO I = 1, 6
            KOFF(I) = KIN(I)
         END DO
         IFLAG = 1
      END IF
C     Take off the zero, wrapping at 16 bits. A word in the dead band
C     reads nothing, and so does a sensor that was never nulled
      DO I = 1, 6
         K = INT(KIN(I)) - INT(KOFF(I))
         IF (K .GT. 32767) K = K - 65536
         IF (K .LT. -32768) K = K + 65536
         IF (ABS(K) .LT. THRESH(I) .OR. IFLAG .EQ. 0) K = 0
         KIN(I) = INT(K, 2)
         AIN(I) = REAL(K)
      END DO
C     Scale, with yaw before pitch in KIN, and add any real load
      F1CS1(1) = AIN(1)*FSC(1) + FEXT(1)
      F1CS1(2) = AIN(2)*FSC(2) + FEXT(2)
      F1CS1(3) = AIN(3)*FSC(3) + FEXT(3)
      T1CS1(1) = AIN(4)*MTSC(1) + MEXT(1)
      T1CS1(2) = AIN(6)*MTSC(3) + MEXT(2)
      T1CS1(3) = AIN(5)*MTSC(2) + MEXT(3)
C     The target's load, equations 16 and 18
      T1CGS1(1) = T1CS1(1) + RS1V1S1(2)*F1CS1(3) - RS1V1S1(3)*F1CS1(2)
      T1CGS1(2) = T1CS1(2) + RS1V1S1(3)*F1CS1(1) - RS1V1S1(1)*F1CS1(3)
      T1CGS1(3) = T1CS1(3) + RS1V1S1(1)*F1CS1(2) - RS1V1S1(2)*F1CS1(1)
      CALL VMMUL(T1CGV1, T1CGS1, S1V1)
      CALL VMMUL(F1CL, F1CS1, S1L)
C     The sensor's place as seen from the chaser
      CALL VMMUL(RS1V1L, RS1V1V1, V1L)
      DO I = 1, 3
         RS1V2L(I) = R1L(I) + RS1V1L(I) - R2L(I)
      END DO
      CALL MVMUL(RS1V2S1, S1L, RS1V2L)
C     The chaser's load, equal and opposite, equations 17 and 19
      DO I = 1, 3
         F2CS1(I) = -F1CS1(I)
      END DO
      T2CGS1(1) = -T1CS1(1) + RS1V2S1(2)*F2CS1(3) - RS1V2S1(3)*F2CS1(2)
      T2CGS1(2) = -T1CS1(2) + RS1V2S1(3)*F2CS1(1) - RS1V2S1(1)*F2CS1(3)
      T2CGS1(3) = -T1CS1(3) + RS1V2S1(1)*F2CS1(2) - RS1V2S1(2)*F2CS1(1)
      CALL VMMUL(T2CGV2, T2CGS1, S1V2)
      CALL VMMUL(F2CL, F2CS1, S1L)
      END
