      SUBROUTINE BCEIG(LD, K, A, VALUE, VECTOR)
C
C     Purpose: the eigenvalues and eigenvectors of a symmetric matrix,
C     by Jacobi's rotations.  They keep the digits of small elements
C     when the rows differ greatly in scale, as in physical units.
C
C     Arguments
C       LD            in      leading dimension of A and VECTOR
C       K             in      order of the matrix, 1 to LD
C       A(LD,K)       in out  the matrix, both halves; destroyed
C       VALUE(K)      out     the eigenvalues, the least one first
C       VECTOR(LD,K)  out     in each column, a unit eigenvector
C
      IMPLICIT NONE
      INTEGER LD, K
      DOUBLE PRECISION A(LD,K), VALUE(K), VECTOR(LD,K)
      INTEGER I, J, L, SWEEP
      LOGICAL TURNED
      DOUBLE PRECISION C, GAP, OLD, S, T
C
      DO 20 J = 1, K
         DO 10 I = 1, K
            VECTOR(I,J) = 0.0D0
   10    CONTINUE
         VECTOR(J,J) = 1.0D0
         VALUE(J) = A(J,J)
   20 CONTINUE
C
      DO 60 SWEEP = 1, 60
         TURNED = .FALSE.
         DO 50 J = 2, K
            DO 40 I = 1, J - 1
               IF (.NOT. ABS(A(I,J)) .GT. 1.0D-20*SQRT(ABS(VALUE(I)))
     &                                    *SQRT(ABS(VALUE(J)))) GO TO 40
               TURNED = .TRUE.
C              T is the tangent of the smaller angle that clears A(I,J).
               GAP = 0.5D0*(VALUE(J) - VALUE(I))
               S = ABS(GAP) + ABS(A(I,J))
               T = A(I,J)/(GAP + SIGN(S, GAP)
     &                           *SQRT((GAP/S)**2 + (A(I,J)/S)**2))
               C = 1.0D0/SQRT(1.0D0 + T**2)
               S = T*C
               VALUE(I) = VALUE(I) - T*A(I,J)
               VALUE(J) = VALUE(J) + T*A(I,J)
               A(I,J) = 0.0D0
               A(J,I) = 0.0D0
               DO 30 L = 1, K
                  OLD = VECTOR(L,I)
                  VECTOR(L,I) = C*OLD - S*VECTOR(L,J)
                  VECTOR(L,J) = S*OLD + C*VECTOR(L,J)
                  IF (L .EQ. I .OR. L .EQ. J) GO TO 30
                  A(I,L) = C*A(L,I) - S*A(L,J)
                  A(J,L) = S*A(L,I) + C*A(L,J)
                  A(L,I) = A(I,L)
                  A(L,J) = A(J,L)
   30          CONTINUE
   40       CONTINUE
   50    CONTINUE
         IF (.NOT. TURNED) GO TO 70
   60 CONTINUE
C
   70 DO 90 J = 2, K
         IF (.NOT. VALUE(J) .LT. VALUE(1)) GO TO 90
         OLD = VALUE(1)
         VALUE(1) = VALUE(J)
         VALUE(J) = OLD
         DO 80 L = 1, K
            OLD = VECTOR(L,1)
            VECTOR(L,1) = VECTOR(L,J)
            VECTOR(L,J) = OLD
   80    CONTINUE
   90 CONTINUE
      RETURN
      END
