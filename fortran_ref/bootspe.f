      SUBROUTINE BOOTSPE(NMAX, N, X, Y, YERR, XB, YB, YERRB, ISEED)
C
C     Purpose: one bootstrap resample for WLSS: N whole rows, drawn with
C     replacement.  If N exceeds NMAX, nothing is drawn.
C
C     Arguments
C       NMAX           in      dimension of the arrays
C       N              in      number of rows
C       X, Y, YERR     in      the data
C       XB, YB, YERRB  out     the resample
C       ISEED          in out  as in RAN3
C
      IMPLICIT NONE
      INTEGER NMAX, N, ISEED
      DOUBLE PRECISION X(N), Y(N), YERR(N), XB(N), YB(N), YERRB(N)
      INTEGER I, J
      EXTERNAL BCROW
C
      IF (N .GT. NMAX) RETURN
      DO 10 I = 1, N
         CALL BCROW(N, ISEED, J)
         XB(I) = X(J)
         YB(I) = Y(J)
         YERRB(I) = YERR(J)
   10 CONTINUE
      RETURN
      END
