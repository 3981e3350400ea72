      SUBROUTINE WLBOOT(LEGACY, N, NREP, GIVEN, ROWS, ISEED,
     &                  X, Y, YERR, REP, XB, YB, YERRB, RES)
C
C     Purpose: bootstrap the WLS line: copy each resample, and fit it
C     afresh.
C
C     Arguments
C       LEGACY              in      true for the 1998 formulas
C       N                   in      number of rows, at least 1
C       NREP                in      number of resamples
C       GIVEN               in      true to take the rows from ROWS,
C                                   false to draw them
C       ROWS(N,NREP)        in      rows of each resample, 1 to N; not
C                                   read unless GIVEN.  Its first
C                                   dimension must be exactly N.
C       ISEED               in out  as in RAN3; not read if GIVEN
C       X, Y, YERR          in      the data
C       REP(5,NREP)         out     the replicates, as in WLREP
C       XB, YB, YERRB, RES  work    N elements each
C
      IMPLICIT NONE
      LOGICAL LEGACY, GIVEN
      INTEGER N, NREP, ROWS(N,*), ISEED
      DOUBLE PRECISION X(N), Y(N), YERR(N), REP(5,NREP)
      DOUBLE PRECISION XB(N), YB(N), YERRB(N), RES(N)
      INTEGER I, IREP, J, NMAX
      EXTERNAL BOOTSPE, WLREP
C
      NMAX = N
      DO 20 IREP = 1, NREP
         IF (GIVEN) THEN
            DO 10 I = 1, N
               J = ROWS(I,IREP)
               XB(I) = X(J)
               YB(I) = Y(J)
               YERRB(I) = YERR(J)
   10       CONTINUE
         ELSE
            CALL BOOTSPE(NMAX, N, X, Y, YERR, XB, YB, YERRB, ISEED)
         END IF
         CALL WLREP(LEGACY, N, IREP, XB, YB, YERRB, REP, RES)
   20 CONTINUE
      RETURN
      END
