      SUBROUTINE BCPART(XERR, YERR, COV, P, Q2)
C
C     Purpose: split a row's error in x into a part that follows its
C     error in y, and an independent part.  Its variance about a line of
C     slope B is then (YERR - B*P)**2 + B**2*Q2, which cannot cancel to
C     below zero.  A correlation beyond 1 in size counts as 1.
C
C     Arguments
C       XERR, YERR  in   standard deviations of the errors
C       COV         in   their covariance
C       P           out  the first part: XERR times the correlation
C       Q2          out  the variance of the second part
C
      IMPLICIT NONE
      DOUBLE PRECISION XERR, YERR, COV, P, Q2
C
      P = 0.0D0
      IF (YERR .GT. 0.0D0) P = COV/YERR
      IF (ABS(P) .GT. XERR) P = SIGN(XERR, P)
      Q2 = (XERR - P)*(XERR + P)
      RETURN
      END
