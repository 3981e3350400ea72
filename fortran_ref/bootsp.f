      SUBROUTINE BOOTSP(NMAX, N, X, Y, XB, YB, ISEED)
C
C     Purpose: one bootstrap resample for SIXLIN: N whole rows, drawn
C     with replacement.  If N exceeds NMAX, nothing is drawn.
C
C     Arguments
C       NMAX    in      dimension of the arrays
C       N       in      number of rows
C       X, Y    in      the data
C       XB, YB  out     the resample
C       ISEED   in out  as in RAN3
C
      IMPLICIT NONE
      INTEGER NMAX, N, ISEED
      DOUBLE PRECISION X(N), Y(N), XB(N), YB(N)
      INTEGER I, J
      EXTERNAL BCROW
C
      IF (N .GT. NMAX) RETURN
      DO 10 I = 1, N
         CALL BCROW(N, ISEED, J)
         XB(I) = X(J)
         YB(I) = Y(J)
   10 CONTINUE
      RETURN
      END
