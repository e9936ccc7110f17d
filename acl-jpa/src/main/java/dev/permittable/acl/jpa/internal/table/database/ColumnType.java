package dev.permittable.acl.jpa.internal.table.database;

import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the database says about a column of the application, which its mapping need not tell.
 *
 * @param lenient whether it finds text by another spelling, ignoring case, accents or padding
 * @param width the length to which it pads the text of an id, or 0
 * @param scale the digits after the point that it keeps of a number, or -1 for all
 * @param charset its character set, where text has to be converted to it; otherwise null
 */
public record ColumnType(
    Kind kind,
    boolean lenient,
    int width,
    int scale,
    @Nullable String charset,
    @Nullable String collation) {
  /** How a column holds text. */
  public enum Kind {
    VARYING,
    /** {@code char(n)}, in which trailing spaces are not part of the value. */
    PADDED,
    UUID,
    OTHER
  }

  /** A column that is not asked about, because it holds no text or is a formula. */
  public static final ColumnType PLAIN = new ColumnType(Kind.OTHER, false, 0, -1, null, null);

  private static final Pattern UUID_TEXT =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  static Kind kindOf(ResultSetMetaData columns) throws SQLException {
    if (columns.getColumnTypeName(1).equalsIgnoreCase("uuid")) {
      return Kind.UUID;
    }
    return switch (columns.getColumnType(1)) {
      case Types.CHAR, Types.NCHAR -> Kind.PADDED;
      case Types.VARCHAR, Types.NVARCHAR, Types.LONGVARCHAR -> Kind.VARYING;
      default -> Kind.OTHER;
    };
  }

  /** Whether the database would take the text as a value of this column. */
  public boolean accepts(String text) {
    return kind != Kind.UUID || UUID_TEXT.matcher(text).matches();
  }

  /** The text without what the column treats as padding. */
  public String unpadded(String text) {
    int end = text.length();
    while (kind == Kind.PADDED && end > 0 && text.charAt(end - 1) == ' ') {
      end--;
    }
    return text.substring(0, end);
  }

  /** The text of an id as the database gives it back after storing it. */
  public String spelt(String text) {
    String bare = kind == Kind.UUID ? text.toLowerCase(Locale.ROOT) : unpadded(text);
    return bare + " ".repeat(Math.max(0, width - bare.length()));
  }
}
