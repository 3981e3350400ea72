      SUBROUTINE BCBOOT(LEGACY, NLINE, N, NREP, GIVEN, ROWS, ISEED,
     &                  X, XERR, Y, YERR, COV, REP,
     &                  XB, XERRB, YB, YERRB, COVB, XI, ZETA)
C
C     Purpose: bootstrap the BCES lines, or with all errors zero the OLS
C     lines: copy each resample, and fit it afresh.
C
C     Arguments
C       LEGACY                 in      true for the 1998 formulas
C       NLINE                  in      lines wanted, 2 to 6
C       N                      in      number of rows, at least 1
C       NREP                   in      number of resamples
C       GIVEN                  in      true to take the rows from ROWS,
C                                      false to draw them
C       ROWS(N,NREP)           in      rows of each resample, 1 to N;
C                                      not read unless GIVEN.  Its first
C                                      dimension must be exactly N.
C       ISEED                  in out  as in RAN3; not read if GIVEN
C       X, XERR, Y, YERR, COV  in      the data
C       REP(5,NLINE,NREP)      out     the replicates, as in BCREP;
C                                      declared with exactly NLINE
C       XB, ..., COVB          work    N elements each
C       XI, ZETA               work    N*NLINE elements each
C
      IMPLICIT NONE
      LOGICAL LEGACY, GIVEN
      INTEGER NLINE, N, NREP, ROWS(N,*), ISEED
      DOUBLE PRECISION X(N), XERR(N), Y(N), YERR(N), COV(N)
      DOUBLE PRECISION REP(5,NLINE,NREP)
      DOUBLE PRECISION XB(N), XERRB(N), YB(N), YERRB(N), COVB(N)
      DOUBLE PRECISION XI(N,NLINE), ZETA(N,NLINE)
      INTEGER I, IREP, J, NMAX
      EXTERNAL BCREP, BOOTSPBEC
C
      NMAX = N
      DO 20 IREP = 1, NREP
         IF (GIVEN) THEN
            DO 10 I = 1, N
               J = ROWS(I,IREP)
               XB(I) = X(J)
               XERRB(I) = XERR(J)
               YB(I) = Y(J)
               YERRB(I) = YERR(J)
               COVB(I) = COV(J)
   10       CONTINUE
         ELSE
            CALL BOOTSPBEC(NMAX, N, ISEED, X, XERR, Y, YERR, COV,
     &                     XB, XERRB, YB, YERRB, COVB)
         END IF
         CALL BCREP(LEGACY, NLINE, N, IREP, XB, XERRB, YB, YERRB, COVB,
     &              REP, XI, ZETA)
   20 CONTINUE
      RETURN
      END
