      SUBROUTINE LGLEFT(PROG, METHOD, NSIM, NLINE, TALLY)
C
C     Purpose: give notice of the resamples that were left out of the
C     averages.
C
C     Arguments
C       PROG    in   the program's name
C       METHOD  in   'bootstrap' or 'jackknife'
C       NSIM    in   the number of resamples drawn
C       NLINE   in   the number of lines
C       TALLY   in   their tallies, from LGADD
C
      IMPLICIT NONE
      CHARACTER PROG*(*), METHOD*9
      INTEGER NSIM, NLINE
      DOUBLE PRECISION TALLY(3, 3, NLINE)
      CHARACTER*120 TEXT
      INTEGER K, MOST, FEWEST
      EXTERNAL LGPUT, LGTELL
C
      MOST = 0
      FEWEST = NSIM
      DO 10 K = 1, NLINE
         MOST = MAX(MOST, NINT(TALLY(1, 1, K)))
         FEWEST = MIN(FEWEST, NINT(TALLY(1, 1, K)))
   10 CONTINUE
      IF (MOST .LT. NSIM) THEN
         TEXT = '# of the # ' // METHOD // ' resamples are left out: '
     &      // 'they give no line, as with no spread in x or in y'
         CALL LGPUT(TEXT, NSIM)
         CALL LGPUT(TEXT, NSIM - MOST)
         CALL LGTELL(PROG, 'notice', TEXT)
      END IF
      IF (FEWEST .LT. MOST) THEN
         TEXT = 'up to # ' // METHOD // ' resamples are left out of '
     &      // 'some lines only, whose slope is not finite in them'
         CALL LGPUT(TEXT, MOST - FEWEST)
         CALL LGTELL(PROG, 'notice', TEXT)
      END IF
      END
