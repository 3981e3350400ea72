      SUBROUTINE LKPUT(K, Z, V, LIMIT, ROW)
C
C     Purpose: store one row of a likelihood fit.
C
C     Arguments
C       K        in   number of columns, 2 to 11
C       Z(K)     in   the predictors, those with free slopes first; y
C       V(11,K)  in   the covariance matrix of their errors
C       LIMIT    in   as in MLFITX
C       ROW      out  LIMIT, then Z, then by rows the lower Cholesky
C                     factor of V: (K+1)*(K+2)/2 elements in all
C
      IMPLICIT NONE
      INTEGER K, LIMIT
      DOUBLE PRECISION Z(K), V(11,K), ROW((K+1)*(K+2)/2)
      INTEGER I, J
      DOUBLE PRECISION R(11,11)
      EXTERNAL BCCHOL
C
      CALL BCCHOL(11, K, V, R)
      ROW(1) = DBLE(LIMIT)
      DO 20 I = 1, K
         ROW(1+I) = Z(I)
         DO 10 J = 1, I
            ROW(1+K+I*(I-1)/2+J) = R(I,J)
   10    CONTINUE
   20 CONTINUE
      RETURN
      END
