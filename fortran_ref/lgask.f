      SUBROUTINE LGASK(PROG, WIDTH, INFILE, OUTFIL, NSIM, ISEED, FAULT)
C
C     Purpose: prompt for the four answers and read them from standard
C     input, one a line. Blank lines are passed over.
C
C     Arguments
C       PROG    in   the program's name
C       WIDTH   in   how many characters of each number are read; 0: all
C       INFILE  out  the input file
C       OUTFIL  out  the output file
C       NSIM    out  the number of resamples
C       ISEED   out  the seed
C       FAULT   out  blank, or what is wrong
C
      IMPLICIT NONE
      CHARACTER*(*) PROG, INFILE, OUTFIL, FAULT
      INTEGER WIDTH, NSIM, ISEED
      CHARACTER ANSWER(4)*4096, WHAT(4)*19
      INTEGER I, K, IOS, LGLAST
      EXTERNAL LGLAST, LGNAME, LGINT
      DATA WHAT /'input file', 'output file', 'number of resamples',
     &   'seed'/
C
      DO 30 K = 1, 4
         WRITE (*, '(3A)') ' The ', WHAT(K)(:LGLAST(WHAT(K))), '?'
   10    READ (*, '(A)', IOSTAT=IOS) ANSWER(K)
         IF (IOS .NE. 0) THEN
            FAULT = 'no answer for the ' // WHAT(K)
            RETURN
         END IF
         DO 20 I = 1, LEN(ANSWER(K))
            IF (ANSWER(K)(I:I) .EQ. CHAR(9)) ANSWER(K)(I:I) = ' '
   20    CONTINUE
         IF (ANSWER(K) .EQ. ' ') GO TO 10
   30 CONTINUE
C
      CALL LGNAME(ANSWER(1), INFILE)
      CALL LGNAME(ANSWER(2), OUTFIL)
      FAULT = ' '
      IF (OUTFIL .EQ. ' ') FAULT = 'the output file has no name'
      IF (INFILE .EQ. ' ') FAULT = 'the input file has no name'
      IF (FAULT .NE. ' ') RETURN
      CALL LGINT(PROG, WHAT(3), ANSWER(3), WIDTH, NSIM, FAULT)
      IF (FAULT .NE. ' ') RETURN
      IF (NSIM .LT. 0) THEN
         FAULT = 'the number of resamples is negative'
      ELSE
         CALL LGINT(PROG, WHAT(4), ANSWER(4), WIDTH, ISEED, FAULT)
      END IF
      END
