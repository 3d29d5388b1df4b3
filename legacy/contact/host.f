C     The host's side of section 5, which the report does not list.

C     Start a run at T = 0, with the sensor nulled on the words KREST.
C     CR-179147, section 5; derived.
      SUBROUTINE HOSTIN
      IMPLICIT NONE
      INCLUDE 'carry.inc'
      INCLUDE 'cmmnbb.inc'
      INCLUDE 'host.inc'
      INCLUDE 'status.inc'
      INTEGER*2 KEPT(10)
      INTEGER I, N
C     The clock, which will count cycles so that it cannot drift
      T = 0.0
      JPASS = 0
      DT2 = 0.5*DT
      TCOUNT = .TRUE.
C     Nothing has been rounded yet
      SPOILT = 0
      DO N = 1, 2
         DO I = 1, 13
            SLIP(I,N) = 0.0
            ALLSLP(I,N) = 0.0
            ALLMOV(I,N) = 0.0
         END DO
         DO I = 1, 4
            MOVED(I,N) = 0.0
         END DO
      END DO
C     Show DYNAMIC the sensor at rest, with the null switch set
      DO I = 1, 10
         KEPT(I) = KIN(I)
      END DO
      DO I = 1, 6
         KIN(I) = KREST(I)
      END DO
      KIN(8) = 1
      NNN = -1
      CALL DYNAMIC
C     Give the caller its words back
      DO I = 1, 10
         KIN(I) = KEPT(I)
      END DO
      IF (IERR .EQ. 0) NNN = 1
      END

C     Run one cycle on the words KIN and KDAT, starting if need be.
C     CR-179147, section 5; derived.
      SUBROUTINE HOSTCY
      IMPLICIT NONE
      INCLUDE 'cmmn1.inc'
      INCLUDE 'cmmn2.inc'
      INCLUDE 'cmmnbb.inc'
      INCLUDE 'host.inc'
      INCLUDE 'status.inc'
      INTEGER*2 KEPT(6)
      INTEGER I
      IF (NNN .LE. 0) CALL HOSTIN
      IF (IERR .NE. 0) RETURN
C     Step, and put back the words that FMTRAN overwrites
      DO I = 1, 6
         KEPT(I) = KIN(I)
      END DO
      CALL DYNAMIC
      DO I = 1, 6
         KIN(I) = KEPT(I)
      END DO
      IF (IERR .NE. 0) RETURN
C     Move the clock on
      JPASS = JPASS + 1
      IF (TCOUNT) THEN
         T = REAL(DBLE(JPASS)*DBLE(DT))
      ELSE
         T = T + DT
      END IF
C     Now and then, see whether rounding is spoiling the run
      IF (MOD(JPASS, 32) .EQ. 0 .AND. .NOT. FXCARY) THEN
         IF (SPOILT .EQ. 0) CALL AUDIT(1, Y1, YD1)
         IF (SPOILT .EQ. 0) CALL AUDIT(2, Y2, YD2)
      END IF
C     Guard: an overflow anywhere soon reaches the relative position
      IF (.NOT. ABS(RD2D1D1(1)) .LT. 1.0E38) IERR = ESTATE
      END

C     Run one cycle on loads and sticks in engineering units.
C     CR-179147, section 5; derived.
      SUBROUTINE HOSTEN
      IMPLICIT NONE
      INCLUDE 'cmmnbb.inc'
      INCLUDE 'sensor.inc'
      INCLUDE 'status.inc'
      INTEGER I
      IF (NNN .LE. 0) CALL HOSTIN
C     Begin with the sensor at rest and its switches off
      DO I = 1, 6
         KIN(I) = KOFF(I)
      END DO
      DO I = 7, 10
         KIN(I) = 0
      END DO
C     Convert the inputs, and step unless one was refused
      CALL STICKS
      CALL LOADS
      CALL HOSTCY
      END

C     Set the words KDAT from STICK and HOLD.
C     CR-179147, section 5; derived.
      SUBROUTINE STICKS
      IMPLICIT NONE
      INCLUDE 'cmmnbb.inc'
      INCLUDE 'cmmncon.inc'
      INCLUDE 'host.inc'
      INCLUDE 'status.inc'
      INTEGER I, NWORD
C     Guard: a stick has stops
      DO I = 1, 6
         IF (.NOT. ABS(STICK(I)) .LE. 1.0) THEN
            IERR = ESTICK
            RETURN
         END IF
      END DO
C     Undo CNTRLC's gains, and its reversal of X and Y
      DO I = 1, 6
         KDAT(I) = INT(NWORD(STICK(I)/(YIN*SSIN(I))), 2)
      END DO
      KDAT(1) = -KDAT(1)
      KDAT(2) = -KDAT(2)
C     The switch pulls its word to negative full scale
      KDAT(7) = 0
      IF (HOLD) KDAT(7) = -2047
      END

C     Hand the loads at the sensor and at the port to FMTRAN.
C     CR-179147, sections 3 and 6; derived.
      SUBROUTINE LOADS
      IMPLICIT NONE
      INCLUDE 'cmmn1.inc'
      INCLUDE 'host.inc'
      INCLUDE 'sensor.inc'
      INCLUDE 'status.inc'
      REAL FV1(3), MV1(3), ARM(3), ARMXF(3), F(3), M(3), ALONE
      INTEGER I
C     Move the port's load to the sensor, by way of the body frame
      CALL VMMUL(FV1, FPORT, D1V1)
      CALL VMMUL(MV1, MPORT, D1V1)
      DO I = 1, 3
         ARM(I) = RD1V1V1(I) - RS1V1V1(I)
      END DO
      CALL CROSS(ARMXF, ARM, FV1)
      DO I = 1, 3
         MV1(I) = MV1(I) + ARMXF(I)
      END DO
      CALL MVMUL(F, S1V1, FV1)
      CALL MVMUL(M, S1V1, MV1)
C     Add the sensor's own. Guard: every load must be a number
      DO I = 1, 3
         F(I) = F(I) + FHOST(I)
         M(I) = M(I) + MHOST(I)
         ALONE = ABS(THRUST1(I)) + ABS(TORQUE1(I))
     &      + ABS(THRUST2(I)) + ABS(TORQUE2(I))
         IF (.NOT. ABS(F(I)) + ABS(M(I)) + ALONE .LT. 1.0E38) THEN
            IERR = ELOAD
            RETURN
         END IF
      END DO
C     As words, with yaw before pitch, or else as real numbers
      IF (WORDS) THEN
         CALL SENSE(1, F(1)/FKM(1))
         CALL SENSE(2, F(2)/FKM(2))
         CALL SENSE(3, F(3)/FKM(3))
         CALL SENSE(4, M(1)/MTKM(1))
         CALL SENSE(5, M(3)/MTKM(2))
         CALL SENSE(6, M(2)/MTKM(3))
         DO I = 1, 3
            FEXT(I) = 0.0
            MEXT(I) = 0.0
         END DO
      ELSE
         DO I = 1, 3
            FEXT(I) = F(I)
            MEXT(I) = M(I)
         END DO
      END IF
      END

C     Set KIN(I) as the sensor would, for that PART of full scale.
C     CR-179147, section 5; derived.
      SUBROUTINE SENSE(I, PART)
      IMPLICIT NONE
      INCLUDE 'cmmnbb.inc'
      INCLUDE 'sensor.inc'
      INTEGER I, K, NWORD
      REAL PART
C     Stop at full scale both before and after the offset, so that
C     FMTRAN's subtraction cannot wrap
      K = NWORD(PART*WMAX) + INT(KOFF(I))
      KIN(I) = INT(NWORD(REAL(K)), 2)
      END
