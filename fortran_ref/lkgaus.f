      SUBROUTINE LKGAUS(K, NP, F, SHAPE, S)
C
C     Purpose: the means and the covariance of the true points under one
C     Gaussian of x, with no intrinsic scatter, as jets (see JTSEED).
C
C     Arguments
C       K, NP, F      in   as in LKTRUE
C       SHAPE(3)      in   the Gaussian, from LKMIX
C       S(.,K+1,K+1)  out  the upper triangle of a symmetric matrix: the
C                          covariance, bordered by minus the means and 0
C
      IMPLICIT NONE
      INTEGER K, NP
      DOUBLE PRECISION F(0:NP*(NP+3)/2,K,K+3), SHAPE(3)
      DOUBLE PRECISION S(0:NP*(NP+3)/2,K+1,K+1)
      INTEGER I, J, L
      EXTERNAL BCFILL, JTADD, JTMUL
C
      CALL BCFILL((NP + 1)*(NP + 2)/2*(K + 1)**2, 0.0D0, S)
      DO 30 J = 1, K
         CALL JTADD(NP, -1.0D0, F(0,J,K+1), S(0,J,K+1))
         CALL JTADD(NP, -SHAPE(2), F(0,J,1), S(0,J,K+1))
         DO 20 I = 1, J
            DO 10 L = 1, MIN(I, K - 1)
               CALL JTMUL(NP, SHAPE(3), F(0,I,L), F(0,J,L), S(0,I,J))
   10       CONTINUE
   20    CONTINUE
   30 CONTINUE
      RETURN
      END
