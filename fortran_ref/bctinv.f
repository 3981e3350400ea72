      SUBROUTINE BCTINV(LD, K, R, RINV)
C
C     Purpose: the inverse of a lower triangular matrix.  A zero on the
C     diagonal gives a row of zeros.
C
C     Arguments
C       LD          in   leading dimension of R and RINV
C       K           in   order of the matrix, 0 to LD
C       R(LD,K)     in   the matrix, whose diagonal is not negative
C       RINV(LD,K)  out  its inverse, with zeros above the diagonal
C
      IMPLICIT NONE
      INTEGER LD, K
      DOUBLE PRECISION R(LD,*), RINV(LD,*)
      INTEGER I, J, L
      DOUBLE PRECISION TOTAL
C
      DO 30 I = 1, K
         RINV(I,I) = 0.0D0
         IF (R(I,I) .GT. 0.0D0) RINV(I,I) = 1.0D0/R(I,I)
         DO 20 J = 1, I - 1
            TOTAL = 0.0D0
            DO 10 L = J, I - 1
               TOTAL = TOTAL + R(I,L)*RINV(L,J)
   10       CONTINUE
            RINV(I,J) = -TOTAL*RINV(I,I)
            RINV(J,I) = 0.0D0
   20    CONTINUE
   30 CONTINUE
      RETURN
      END
