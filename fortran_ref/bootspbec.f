      SUBROUTINE BOOTSPBEC(NMAX, N, ISEED, X, XERR, Y, YERR, COV,
     &                     XB, XERRB, YB, YERRB, COVB)
C
C     Purpose: one bootstrap resample for BESS: N whole rows, drawn with
C     replacement.  If N exceeds NMAX, nothing is drawn.
C
C     Arguments
C       NMAX                        in      dimension of the arrays
C       N                           in      number of rows
C       ISEED                       in out  as in RAN3
C       X, XERR, Y, YERR, COV       in      the data
C       XB, XERRB, YB, YERRB, COVB  out     the resample
C
      IMPLICIT NONE
      INTEGER NMAX, N, ISEED
      DOUBLE PRECISION X(N), XERR(N), Y(N), YERR(N), COV(N)
      DOUBLE PRECISION XB(N), XERRB(N), YB(N), YERRB(N), COVB(N)
      INTEGER I, J
      EXTERNAL BCROW
C
      IF (N .GT. NMAX) RETURN
      DO 10 I = 1, N
         CALL BCROW(N, ISEED, J)
         XB(I) = X(J)
         XERRB(I) = XERR(J)
         YB(I) = Y(J)
         YERRB(I) = YERR(J)
         COVB(I) = COV(J)
   10 CONTINUE
      RETURN
      END
