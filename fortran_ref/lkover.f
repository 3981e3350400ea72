      SUBROUTINE LKOVER(N, NQ, LDD, D, LDA, A, LDC, C)
C
C     Purpose: carry a covariance matrix over to other quantities, by
C     the delta method: C = D' A D.
C
C     Arguments
C       N, NQ           in   numbers of the old and the new quantities
C       LDD, D(LDD,NQ)  in   in each column, a new one's derivatives
C       LDA, A(LDA,N)   in   the covariance of the old
C       LDC, C(LDC,NQ)  out  that of the new
C
      IMPLICIT NONE
      INTEGER N, NQ, LDD, LDA, LDC
      DOUBLE PRECISION D(LDD,*), A(LDA,*), C(LDC,*)
      INTEGER I, J, L1, L2
      DOUBLE PRECISION TOTAL
C
      DO 40 J = 1, NQ
         DO 30 I = 1, J
            TOTAL = 0.0D0
            DO 20 L2 = 1, N
               DO 10 L1 = 1, N
                  TOTAL = TOTAL + D(L1,I)*A(L1,L2)*D(L2,J)
   10          CONTINUE
   20       CONTINUE
            C(I,J) = TOTAL
            C(J,I) = TOTAL
   30    CONTINUE
   40 CONTINUE
      RETURN
      END
