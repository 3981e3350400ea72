      SUBROUTINE LGLOAD(PROG, INFILE, OUTFIL, OVERWR, NOLD, NMAX, NCOL,
     &   N, X, XERR, Y, YERR, COV, FAULT)
C
C     Purpose: check that the report may be written, read the input
C     file, and check that a line can be fitted to it.
C
C     Arguments
C       PROG         in   the program's name
C       INFILE       in   the input file
C       OUTFIL       in   the output file
C       OVERWR       in   whether an earlier report may be replaced
C       NOLD         in   the number of rows the original had room for
C       NMAX, NCOL   in   as for LGREAD
C       N, X to COV  out  as for LGREAD
C       FAULT        out  blank, or what is wrong
C
      IMPLICIT NONE
      CHARACTER*(*) PROG, INFILE, OUTFIL, FAULT
      LOGICAL OVERWR
      INTEGER NOLD, NMAX, NCOL, N
      DOUBLE PRECISION X(*), XERR(*), Y(*), YERR(*), COV(*)
      INTEGER UNIT
      DOUBLE PRECISION SCALE
      PARAMETER (UNIT = 10, SCALE = 1D120)
      CHARACTER*120 TEXT
      LOGICAL EXISTS
      DOUBLE PRECISION XRANGE, YRANGE, LGSPAN
      INTEGER IOS, NUMBER, LGLAST
      EXTERNAL LGLAST, LGPUT, LGREAD, LGSPAN, LGTELL
C
      N = 0
      OPEN (UNIT, FILE=INFILE, STATUS='OLD', IOSTAT=IOS)
      IF (IOS .NE. 0) THEN
         FAULT = 'cannot read ' // INFILE(:LGLAST(INFILE)) //
     &      ': it is missing, protected or not a file'
         RETURN
      END IF
C     INQUIRE knows an open file under any of its names, links included.
      INQUIRE (FILE=OUTFIL, EXIST=EXISTS, NUMBER=NUMBER)
      IF (EXISTS .AND. NUMBER .EQ. UNIT) THEN
         FAULT = OUTFIL(:LGLAST(OUTFIL)) //
     &      ' is the input file: name another output file'
      ELSE IF (EXISTS .AND. .NOT. OVERWR) THEN
         FAULT = OUTFIL(:LGLAST(OUTFIL)) //
     &      ' exists: remove it or name another output file'
      ELSE
         CALL LGREAD(PROG, UNIT, INFILE, NMAX, NCOL, N,
     &      X, XERR, Y, YERR, COV, FAULT)
      END IF
      CLOSE (UNIT)
      IF (FAULT .NE. ' ') RETURN
C
      XRANGE = LGSPAN(N, X)
      IF (N .LT. 3) THEN
         FAULT = INFILE(:LGLAST(INFILE)) //
     &      ': a fit needs 3 rows, and the file has #'
         CALL LGPUT(FAULT, N)
      ELSE IF (XRANGE .LE. 0D0) THEN
         FAULT = INFILE(:LGLAST(INFILE)) //
     &      ': x is the same in every row, so there is no line'
      END IF
      IF (FAULT .NE. ' ') RETURN
C
      IF (N .GT. NOLD) THEN
         TEXT = 'all # rows are used; the original had room for #'
         CALL LGPUT(TEXT, NOLD)
         CALL LGPUT(TEXT, N)
         CALL LGTELL(PROG, 'notice', TEXT)
      END IF
      YRANGE = LGSPAN(N, Y)
      IF (YRANGE .LE. 0D0) YRANGE = XRANGE
      IF (MAX(XRANGE, YRANGE, YRANGE/XRANGE) .GT. SCALE .OR.
     &   MIN(XRANGE, YRANGE, YRANGE/XRANGE) .LT. 1D0/SCALE)
     &   CALL LGTELL(PROG, 'notice', 'squares on this scale can '
     &   // 'overflow or vanish and spoil the report: rescale x or y')
      END
