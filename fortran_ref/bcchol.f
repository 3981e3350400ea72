      SUBROUTINE BCCHOL(LD, K, A, R)
C
C     Purpose: the lower Cholesky factor of a covariance matrix, which
C     may be singular.  A correlation or partial correlation beyond 1 in
C     size, or within rounding of it, counts as 1.
C
C     Arguments
C       LD       in   leading dimension of A and R
C       K        in   order of the matrix, 0 to LD
C       A(LD,K)  in   the matrix; its lower triangle is read
C       R(LD,K)  out  the factor, with zeros above the diagonal
C
      IMPLICIT NONE
      INTEGER LD, K
      DOUBLE PRECISION A(LD,*), R(LD,*)
      INTEGER I, J, L
      DOUBLE PRECISION LEFT, PART
      EXTERNAL BCFILL
C
      CALL BCFILL(LD*K, 0.0D0, R)
      DO 30 I = 1, K
C        LEFT is the spread that earlier columns have not explained.
         LEFT = SQRT(A(I,I))
         DO 20 J = 1, I - 1
            PART = A(I,J)
            DO 10 L = 1, J - 1
               PART = PART - R(I,L)*R(J,L)
   10       CONTINUE
            IF (R(J,J) .LE. 0.0D0) THEN
               PART = 0.0D0
            ELSE
               PART = PART/R(J,J)
            END IF
            IF (ABS(PART) .GT. LEFT*(1.0D0 - 1.0D-15))
     &         PART = SIGN(LEFT, PART)
            R(I,J) = PART
            LEFT = SQRT((LEFT - PART)*(LEFT + PART))
   20    CONTINUE
         R(I,I) = LEFT
   30 CONTINUE
      RETURN
      END
