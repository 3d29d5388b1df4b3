C     Which jets fire. Jets 1 to 8 push along X, 9 to 16 along Y, and
C     17 to 24 along Z. The Y jets also roll and yaw the chaser, and
C     the Z jets also roll and pitch it.

C     Turn on the jets that give the signs EAX to EMZ.
C     Column K of JMORE joins jet 16 + K when that is left alone.
C     CR-179147, appendix 2, from LOGIC; excerpt.
      SUBROUTINE JETSEL
      IMPLICIT NONE
      INCLUDE 'cmmncon.inc'
      INCLUDE 'jets.inc'
      INTEGER JMORE(3,8), IROTRY, IROTRZ, K
      LOGICAL BYZ
      DATA JMORE /18, 20, 24,  17, 19, 23,  18, 20, 22,  17, 19, 21,
     &            20, 22, 24,  19, 21, 23,  18, 22, 24,  17, 21, 23/
C     Roll on the Y jets, unless they are busier than the Z jets
      IF (EMY .EQ. 0) THEN
         BYZ = EMZ .NE. 0 .OR. EAY .NE. 0
      ELSE
         BYZ = EMZ .NE. 0 .AND. EAY .NE. 0
      END IF
      IROTRY = EMX
      IROTRZ = 0
      IF (BYZ) THEN
         IROTRY = 0
         IROTRZ = EMX
      END IF
C     Four jets for each rotation
      IF (IROTRY .GT. 0) CALL JETSET(1, 9, 10, 15, 16)
      IF (IROTRY .LT. 0) CALL JETSET(1, 11, 12, 13, 14)
      IF (IROTRZ .GT. 0) CALL JETSET(1, 18, 19, 22, 23)
      IF (IROTRZ .LT. 0) CALL JETSET(1, 17, 20, 21, 24)
      IF (EMY .GT. 0) CALL JETSET(1, 17, 18, 23, 24)
      IF (EMY .LT. 0) CALL JETSET(1, 19, 20, 21, 22)
      IF (EMZ .GT. 0) CALL JETSET(1, 10, 11, 14, 16)
      IF (EMZ .LT. 0) CALL JETSET(1, 9, 12, 13, 15)
C     Four for each translation
      IF (EAX .GT. 0) CALL JETSET(1, 1, 2, 3, 4)
      IF (EAX .LT. 0) CALL JETSET(1, 5, 6, 7, 8)
      IF (EAY .GT. 0) CALL JETSET(1, 9, 10, 11, 12)
      IF (EAY .LT. 0) CALL JETSET(1, 13, 14, 15, 16)
      IF (EAZ .GT. 0) CALL JETSET(1, 17, 18, 19, 20)
      IF (EAZ .LT. 0) CALL JETSET(1, 21, 22, 23, 24)
C     Shut the pairs that only push against each other
      CALL CANCEL(9, 14)
      CALL CANCEL(10, 13)
      CALL CANCEL(11, 15)
      CALL CANCEL(12, 16)
      CALL CANCEL(17, 22)
      CALL CANCEL(18, 21)
      CALL CANCEL(19, 24)
      CALL CANCEL(20, 23)
C     Roll, pitch and Z together leave one Z jet on. Add three to it
      IF (IROTRZ .NE. 0 .AND. EMY .NE. 0 .AND. EAZ .NE. 0) THEN
         DO K = 1, 8
            IF (JET(16 + K) .GT. 0) THEN
               CALL JETSET(1, 16 + K,
     &            JMORE(1,K), JMORE(2,K), JMORE(3,K))
               EXIT
            END IF
         END DO
      END IF
C     On request, halve a rotation that has its jets to itself
      IF (I2(1) .GT. 0) THEN
         IF (IROTRY .NE. 0 .AND. EAY .EQ. 0 .AND. EMZ .EQ. 0)
     &      CALL JETSET(0, 10, 11, 13, 15)
         IF (IROTRZ .NE. 0 .AND. EAZ .EQ. 0 .AND. EMY .EQ. 0)
     &      CALL JETSET(0, 18, 20, 21, 23)
      END IF
      IF (I2(2) .GT. 0) THEN
         IF (EMY .NE. 0 .AND. EAZ .EQ. 0 .AND. IROTRZ .EQ. 0)
     &      CALL JETSET(0, 17, 20, 22, 23)
      END IF
      IF (I2(3) .GT. 0) THEN
         IF (EMZ .NE. 0 .AND. EAY .EQ. 0 .AND. IROTRY .EQ. 0)
     &      CALL JETSET(0, 11, 12, 15, 16)
      END IF
      END

C     Set four jets to ON, which is 1 or 0.
C     CR-179147, appendix 2, from LOGIC; excerpt.
      SUBROUTINE JETSET(ON, N1, N2, N3, N4)
      IMPLICIT NONE
      INCLUDE 'jets.inc'
      INTEGER ON, N1, N2, N3, N4
      JET(N1) = ON
      JET(N2) = ON
      JET(N3) = ON
      JET(N4) = ON
      END

C     Shut jets N1 and N2 if both are on.
C     CR-179147, appendix 2, from LOGIC; excerpt.
      SUBROUTINE CANCEL(N1, N2)
      IMPLICIT NONE
      INCLUDE 'jets.inc'
      INTEGER N1, N2
      IF (JET(N1) .GT. 0 .AND. JET(N2) .GT. 0) THEN
         JET(N1) = 0
         JET(N2) = 0
      END IF
      END

C     Turn on the jets that are meant to damp the body rates.
C     JDAMP has up to six jets for each of the 27 cases.
C     CR-179147, appendix 2, from LOGIC; excerpt.
      SUBROUTINE JETDMP
      IMPLICIT NONE
      INCLUDE 'cmmncon.inc'
      INCLUDE 'jets.inc'
      INCLUDE 'status.inc'
      REAL CX, CY, CZ
      INTEGER JDAMP(6,27), I, J, IOVER
      DATA ((JDAMP(I,J), I = 1, 6), J = 1, 9) /
     &    2,  6, 15, 17, 21, 23,
     &    2,  6,  8, 17, 21, 23,
     &    6,  8, 15, 17, 21, 23,
     &    2,  6, 12, 15, 21, 23,
     &    6, 12, 15, 21,  0,  0,
     &    6,  8, 12, 15, 17, 21,
     &    2, 12, 15, 17, 21, 23,
     &    2,  8, 12, 15, 17, 23,
     &    8, 12, 15, 17, 21, 23/
      DATA ((JDAMP(I,J), I = 1, 6), J = 10, 18) /
     &    2,  9, 20, 21,  0,  0,
     &    9, 21,  0,  0,  0,  0,
     &    9, 11, 17, 21,  0,  0,
     &    2, 20,  0,  0,  0,  0,
     &    0,  0,  0,  0,  0,  0,
     &   11, 17,  0,  0,  0,  0,
     &    2,  3, 15, 20,  0,  0,
     &    3, 15,  0,  0,  0,  0,
     &    3, 11, 15, 17,  0,  0/
      DATA ((JDAMP(I,J), I = 1, 6), J = 19, 27) /
     &    5,  9, 14, 18, 20, 24,
     &    5,  9, 11, 14, 18, 20,
     &    9, 11, 14, 18, 20, 24,
     &    3,  5,  9, 18, 20, 24,
     &    3,  9, 18, 24,  0,  0,
     &    3,  9, 11, 14, 18, 24,
     &    3,  5, 14, 18, 20, 24,
     &    3,  5, 11, 14, 20, 24,
     &    3, 11, 14, 18, 20, 24/
C     Rates in deg/s
      CX = WVX2A*RTD
      CY = WVY2A*RTD
      CZ = WVZ2A*RTD
      EMX = -IOVER(CX, WXDB)
C     Fixed: ask the normal selection for a moment against each rate
      IF (FXDAMP) THEN
         EMY = -IOVER(CY, WYDB)
         EMZ = -IOVER(CZ, WZDB)
         EAX = 0
         EAY = 0
         EAZ = 0
         CALL JETSEL
         RETURN
      END IF
C     As listed: pitch goes to EAZ and yaw to EAY, with WXDB for WZDB
      EAZ = -IOVER(CY, WYDB)
      EAY = 0
      IF (CZ .GT. WZDB) EAY = 1
      IF (CZ .LT. -WXDB) EAY = -1
C     Look the case up, in a table that does not fit these jets
      J = 1 + 9*(1 + EMX) + 3*(1 + EAZ) + (1 + EAY)
      DO I = 1, 6
         IF (JDAMP(I,J) .NE. 0) JET(JDAMP(I,J)) = 1
      END DO
      END

C     Overrule the choice for a side that is shut, or for failed jets.
C     CR-179147, appendix 2, from LOGIC; excerpt.
      SUBROUTINE JETBAD
      IMPLICIT NONE
      INCLUDE 'cmmncon.inc'
      INCLUDE 'jets.inc'
      INTEGER ISIDEA(12), ISIDEB(12), I
      DATA ISIDEA /1, 2, 3, 7, 8, 9, 13, 14, 15, 19, 20, 21/
      DATA ISIDEB /4, 5, 6, 10, 11, 12, 16, 17, 18, 22, 23, 24/
C     Side A shut, or else side B
      IF (ISDA .NE. 0) THEN
         DO I = 1, 12
            JET(ISIDEA(I)) = 0
         END DO
      ELSE IF (ISDB .NE. 0) THEN
         DO I = 1, 12
            JET(ISIDEB(I)) = 0
         END DO
      ELSE
C        Or else up to three jets stuck on, and three stuck off
         DO I = 1, 3
            IF (IJONS(I) .NE. 0) CALL STUCK(1, IJETON(I))
            IF (IJOFS(I) .NE. 0) CALL STUCK(0, IJETOF(I))
         END DO
      END IF
      END

C     Set jet N to ON, which is 1 or 0. An N of 0 names no jet.
C     CR-179147, appendix 2, from LOGIC; excerpt.
      SUBROUTINE STUCK(ON, N)
      IMPLICIT NONE
      INCLUDE 'jets.inc'
      INCLUDE 'status.inc'
      INTEGER ON, N
C     Guard: there are 24 jets
      IF (N .LT. 0 .OR. N .GT. 24) THEN
         IERR = EJET
      ELSE IF (N .NE. 0) THEN
         JET(N) = ON
      END IF
      END
