      SUBROUTINE YKCHI(M, W, ANGLE, CHI2, SUMS)
C
C     Purpose: chi-squared of the best line at a given angle to the x
C     axis.  A row's distance from the line is r = y cos - x sin less
C     the weighted mean of that, v is its variance, and l = r/v.
C
C     Arguments
C       M        in      number of rows, at least 1
C       W(7,M)   in out  of each row: x, y, its error in y, and P and Q2
C                        of BCPART (in); 1/v and r (out)
C       ANGLE    in      the angle, in radians
C       CHI2     out     the sum of r**2/v
C       SUMS(3)  out     the sums of l*r', of l**2*v'/2, and of l**2
C                        times the variance along the line; ' is the
C                        derivative by the angle.  That of CHI2 is
C                        2*(SUMS(1) - SUMS(2)).
C
      IMPLICIT NONE
      INTEGER M
      DOUBLE PRECISION W(7,M), ANGLE, CHI2, SUMS(3)
C     Keeps a weight finite along the one direction with no error.
      DOUBLE PRECISION FLOOR
      PARAMETER (FLOOR = 1.0D-40)
      INTEGER I, K
      DOUBLE PRECISION C, E, ETURN, L, S, SW, SWR
C
      C = COS(ANGLE)
      S = SIN(ANGLE)
      K = 1
      DO 10 I = 1, M
         W(6,I) = 1.0D0/((C*W(3,I) - S*W(4,I))**2 + S**2*W(5,I)
     &                   + FLOOR*(W(3,I)**2 + W(5,I)))
         IF (W(6,I) .GT. W(6,K)) K = I
   10 CONTINUE
C
C     With the heaviest row as origin, its small residual keeps its
C     digits.
      SW = 0.0D0
      SWR = 0.0D0
      DO 20 I = 1, M
         W(7,I) = C*(W(2,I) - W(2,K)) - S*(W(1,I) - W(1,K))
         SW = SW + W(6,I)
         SWR = SWR + W(6,I)*W(7,I)
   20 CONTINUE
C
      CHI2 = 0.0D0
      SUMS(1) = 0.0D0
      SUMS(2) = 0.0D0
      SUMS(3) = 0.0D0
      DO 30 I = 1, M
         W(7,I) = W(7,I) - SWR/SW
         L = W(6,I)*W(7,I)
         E = C*W(3,I) - S*W(4,I)
         ETURN = -S*W(3,I) - C*W(4,I)
         CHI2 = CHI2 + L*W(7,I)
         SUMS(1) = SUMS(1)
     &             - L*(S*(W(2,I) - W(2,K)) + C*(W(1,I) - W(1,K)))
         SUMS(2) = SUMS(2) + L**2*(E*ETURN + S*C*W(5,I))
         SUMS(3) = SUMS(3) + L**2*(ETURN**2 + C**2*W(5,I))
   30 CONTINUE
      RETURN
      END
