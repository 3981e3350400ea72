      INTEGER FUNCTION LGSKIP(TEXT, FROM, SET)
C
C     Purpose: the place of the first character of TEXT, at or after
C     FROM, that is not in SET, or LEN(TEXT) + 1 if there is none.
C
C     Arguments
C       TEXT    in   any text
C       FROM    in   where to begin
C       SET     in   the characters to pass over
C
      IMPLICIT NONE
      CHARACTER*(*) TEXT, SET
      INTEGER FROM
      INTEGER I
C
      DO 10 I = FROM, LEN(TEXT)
         LGSKIP = I
         IF (INDEX(SET, TEXT(I:I)) .EQ. 0) RETURN
   10 CONTINUE
      LGSKIP = LEN(TEXT) + 1
      END
