      DOUBLE PRECISION FUNCTION BCCOV(NMAX, N, U, KU, V, KV)
C
C     Purpose: the sample covariance (divisor N) of a column of U and a
C     column of V, over N.  On xi and zeta this gives the variances and
C     covariances of the estimates (eqs. 13, 14, 30 and 31).
C
C     Arguments
C       NMAX           in   leading dimension of U and V
C       N              in   number of rows, 1 to NMAX
C       U(NMAX,*), KU  in   an array, and the column to use
C       V(NMAX,*), KV  in   another; the same column for a variance
C
      IMPLICIT NONE
      INTEGER NMAX, N, KU, KV
      DOUBLE PRECISION U(NMAX,KU), V(NMAX,KV)
      INTEGER I
      DOUBLE PRECISION RN, SUV, UBAR, VBAR
C
      RN = DBLE(N)
      UBAR = 0.0D0
      VBAR = 0.0D0
      DO 10 I = 1, N
         UBAR = UBAR + U(I,KU)
         VBAR = VBAR + V(I,KV)
   10 CONTINUE
      UBAR = UBAR/RN
      VBAR = VBAR/RN
C
      SUV = 0.0D0
      DO 20 I = 1, N
         SUV = SUV + (U(I,KU) - UBAR)*(V(I,KV) - VBAR)
   20 CONTINUE
      BCCOV = SUV/RN/RN
      RETURN
      END
