C     Add XIN to series J, and give its mean and root mean square.
C     The series starts afresh if I(J) is not zero.
C     NAS8-36101, SSPOF3.FOR; listed.
      SUBROUTINE POSTP(TIME, J, I, XIN, XMEAN, XRMS)
      IMPLICIT NONE
      INTEGER J, I(*)
      REAL TIME, XIN, XMEAN, XRMS
      REAL SUM(10), SUM1(10)
      INTEGER K(10)
      COMMON /PSTSAV/ SUM, SUM1, K
      IF (I(J) .NE. 0) THEN
         K(J) = 0
         I(J) = 0
         SUM(J) = 0.0
         SUM1(J) = 0.0
      END IF
C     Nothing counts before time 0
      IF (TIME .LT. 0.0) RETURN
      K(J) = K(J) + 1
      SUM(J) = SUM(J) + XIN
      XMEAN = SUM(J)/K(J)
      SUM1(J) = SUM1(J) + XIN*XIN
      XRMS = SQRT(SUM1(J)/K(J))
      END
