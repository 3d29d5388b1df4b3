C     Seed the generators, and set the error sources from the data file.
C     NAS8-36101, DPOF3CE.FOR; completed.
      SUBROUTINE PARSET
      IMPLICIT NONE
      INCLUDE 'errors.inc'
      INCLUDE 'par.inc'
      INCLUDE 'setup.inc'
      INCLUDE 'status.inc'
      REAL NOISE, UNIT
      INTEGER I
      LOGICAL ENABLE(3)
      ISEED = ISECS/2 + 1
      JSEED = ISECS/4 + 1
      ENABLE(1) = LELEV
      ENABLE(2) = LXELEV
      ENABLE(3) = LROLL
C     A sensitivity run takes the user's values as they are
      IF (.NOT. LMCRLO) THEN
         SIGLOS = SGLOSU/CONV
         SIGINT = SGINTU
         SIGRG = SIGRGU/CONV
         QLOS = QLOSU/CONV
         QINT = QINTU
         QRG = QRGU/CONV
         QTM = QTMU
         SIGTM = SIGTMU
         CCOG = CCOGU
         CRIP = CRIPU
         C1 = C1U
         C2 = C2U
C        Two scale factors are converted as if they were angles; fix
C        scale-units leaves them be
         UNIT = CONV
         IF (FXSCAL) UNIT = 1.0
         DO I = 1, 3
            IF (ENABLE(I)) THEN
               SFLOS(I) = SFLOSU/UNIT
               SFINT(I) = SFINTU
               SFRG(I) = SFRGU/UNIT
               SFTM(I) = SFTMU
               BLOS(I) = BLOSU/CONV
               BINT(I) = BINTU
               BRG(I) = BRGU/CONV
            END IF
         END DO
         RETURN
      END IF
C     A Monte Carlo run takes the nominal values, but for the motors'
C     quantum; fix motor-quantum takes that too
      SIGLOS = SGLOSN/CONV
      SIGINT = SGINTN
      SIGRG = SIGRGN/CONV
      QLOS = QLOSN/CONV
      QINT = QINTN
      QRG = QRGN/CONV
      QTM = QTMU
      IF (FXQTM) QTM = QTMN
      SIGTM = SIGTMN
      CCOG = CCOGN
      CRIP = CRIPN
      C1 = C1N
      C2 = C2N
C     It draws scale factors and biases. Two biases stay in arc
C     seconds; fix bias-units converts them.
      UNIT = 1.0
      IF (FXBIAS) UNIT = CONV
      DO I = 1, 3
         IF (ENABLE(I)) THEN
            SFLOS(I) = SFLOSN*NOISE(ISEED)
            SFINT(I) = SFINTN*NOISE(ISEED)
            SFRG(I) = SFRGN*NOISE(ISEED)
            SFTM(I) = SFTMN*NOISE(ISEED)
            BLOS(I) = BLOSN*NOISE(ISEED)/UNIT
            BINT(I) = BINTN*NOISE(ISEED)
            BRG(I) = BRGN*NOISE(ISEED)/UNIT
         END IF
      END DO
      END
