      INTEGER FUNCTION LGFIND(TEXT, FROM, SET)
C
C     Purpose: the place of the first character of TEXT, at or after
C     FROM, that is in SET, or LEN(TEXT) + 1 if there is none.
C
C     Arguments
C       TEXT    in   any text
C       FROM    in   where to begin
C       SET     in   the characters to look for
C
      IMPLICIT NONE
      CHARACTER*(*) TEXT, SET
      INTEGER FROM
      INTEGER I
C
      DO 10 I = FROM, LEN(TEXT)
         LGFIND = I
         IF (INDEX(SET, TEXT(I:I)) .GT. 0) RETURN
   10 CONTINUE
      LGFIND = LEN(TEXT) + 1
      END
