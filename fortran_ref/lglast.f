      INTEGER FUNCTION LGLAST(TEXT)
C
C     Purpose: the place of the last character of TEXT that is not a
C     blank, or 1 if there is none, so that TEXT(:LGLAST(TEXT)) is
C     always legal.
C
C     Arguments
C       TEXT    in   any text
C
      IMPLICIT NONE
      CHARACTER*(*) TEXT
      INTEGER I
C
      DO 10 I = LEN(TEXT), 2, -1
         LGLAST = I
         IF (TEXT(I:I) .NE. ' ') RETURN
   10 CONTINUE
      LGLAST = 1
      END
