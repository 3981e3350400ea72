      SUBROUTINE LKPULL(K, NP, S, RINV, A, PULL)
C
C     Purpose: for each parameter, RINV times the predictors' rows of
C     dS A, where dS is the derivative of S.
C
C     Arguments
C       K, NP, S      in   as in LKGAUS; NP is not 0
C       RINV(11,K-1)  in   from LKPART
C       A(K+1)        in   a vector
C       PULL(NP,K-1)  out  the result
C
      IMPLICIT NONE
      INTEGER K, NP
      DOUBLE PRECISION S(0:NP*(NP+3)/2,K+1,K+1), RINV(11,K-1), A(K+1)
      DOUBLE PRECISION PULL(NP,K-1)
      INTEGER I, J, L
      DOUBLE PRECISION TOTAL
C
      DO 40 L = 1, NP
         DO 30 I = K - 1, 1, -1
            TOTAL = 0.0D0
            DO 10 J = 1, K + 1
               TOTAL = TOTAL + S(L,MIN(I,J),MAX(I,J))*A(J)
   10       CONTINUE
            PULL(L,I) = RINV(I,I)*TOTAL
            DO 20 J = I + 1, K - 1
               PULL(L,J) = PULL(L,J) + RINV(J,I)*TOTAL
   20       CONTINUE
   30    CONTINUE
   40 CONTINUE
      RETURN
      END
