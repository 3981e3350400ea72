      SUBROUTINE BCVBAR(N, XERR, YERR, COV, VBAR)
C
C     Purpose: the mean covariance matrix of the measurement errors,
C     which eqs. 9 and 23 take off the moments of the data.
C
C     Arguments
C       N                 in   number of rows, at least 1
C       XERR(N), YERR(N)  in   standard deviations of the errors
C       COV(N)            in   covariance of each row's two errors
C       VBAR(3)           out  means of V11, V22 and V12
C
      IMPLICIT NONE
      INTEGER N
      DOUBLE PRECISION XERR(N), YERR(N), COV(N), VBAR(3)
      INTEGER I
      DOUBLE PRECISION S11, S22, S12
C
      S11 = 0.0D0
      S22 = 0.0D0
      S12 = 0.0D0
      DO 10 I = 1, N
         S11 = S11 + XERR(I)**2
         S22 = S22 + YERR(I)**2
         S12 = S12 + COV(I)
   10 CONTINUE
      VBAR(1) = S11/DBLE(N)
      VBAR(2) = S22/DBLE(N)
      VBAR(3) = S12/DBLE(N)
      RETURN
      END
