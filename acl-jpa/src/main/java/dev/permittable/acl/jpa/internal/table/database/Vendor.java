package dev.permittable.acl.jpa.internal.table.database;

import dev.permittable.acl.internal.text.Names;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.hibernate.dialect.Dialect;
import org.hibernate.dialect.H2Dialect;
import org.hibernate.dialect.MariaDBDialect;
import org.hibernate.dialect.MySQLDialect;
import org.hibernate.dialect.PostgreSQLDialect;
import org.hibernate.jdbc.ReturningWork;
import org.jspecify.annotations.Nullable;

/** The SQL in which the supported databases differ. Arguments and results are SQL text. */
public abstract sealed class Vendor permits H2, PostgreSql, MySqlFamily {
  /** Puts a question to the server at start-up; the answer is no if it cannot be reached then. */
  public interface Server {
    boolean answers(ReturningWork<Boolean> question);
  }

  public static Vendor of(Dialect dialect, Server server) {
    if (dialect instanceof PostgreSQLDialect) {
      return new PostgreSql();
    } else if (dialect instanceof MariaDBDialect) {
      return new MariaDb();
    } else if (isForMySql(dialect)) {
      return server.answers(MariaDb::serves) ? new MariaDb() : new MySql();
    } else if (dialect instanceof H2Dialect) {
      return new H2();
    }
    throw new IllegalStateException(
        "Permittable does not support "
            + dialect.getClass().getSimpleName()
            + "; use PostgreSQL, MySQL, MariaDB or H2");
  }

  public static boolean isForMySql(Dialect dialect) {
    return dialect instanceof MySQLDialect && !(dialect instanceof MariaDBDialect);
  }

  public static boolean isForMySqlFamily(Dialect dialect) {
    return dialect instanceof MySQLDialect;
  }

  /** Whether a subquery of an update or delete may read the table that it changes, in any way. */
  public static boolean readsChangedTable(Dialect dialect) {
    return !isForMySqlFamily(dialect)
        || (dialect instanceof MariaDBDialect && dialect.getVersion().isSameOrAfter(11, 1));
  }

  /** The statements of a check, for one tenant. */
  public RightsSql rightsSql(Jdbc jdbc, String tenant) {
    return new RightsSql(jdbc, tenant);
  }

  /** Readies the running transaction for a query whose cost the planner will overrate. */
  public void beforeOverrated(Jdbc jdbc) {}

  /** Whether {@link #climb} gives SQL. */
  public boolean recursesFromRow() {
    return false;
  }

  /** Whether a recursive subquery is run again for each row, although it reads nothing of that. */
  public boolean repeatsRecursion() {
    return false;
  }

  /** Whether the {@code on} clause of a nested subquery can name a column of an outer query. */
  public boolean correlatesJoins() {
    return true;
  }

  /** Whether {@link #amongMany} costs each row a look at a hash table, and the statement little. */
  public boolean hashesSubqueries() {
    return false;
  }

  /** Whether a statement is planned anew each time if its limit is a parameter. */
  public boolean replansBoundLimits() {
    return false;
  }

  /** A table of the column n, with the first so many numbers from 0. */
  public String numbers(int count) {
    return "(with recursive acl_n (n) as (select 0 union all select n + 1 from acl_n where n < "
        + (count - 1)
        + ") select n from acl_n)";
  }

  /** A binary column of a recursive query, as a comparison should name it. */
  public String recursiveBytes(String column) {
    return column;
  }

  /** Whether a list can be bound as one array. */
  boolean hasArrays() {
    return false;
  }

  /**
   * Whether plain reads see the transaction's first snapshot, while locking reads and deletes see
   * the latest rows and lock the gaps between them.
   */
  public boolean locksGaps() {
    return false;
  }

  /** Whether an upsert fails when it meets a row that is newer than the transaction's snapshot. */
  boolean refusesUnseenKeys() {
    return false;
  }

  /** Whether other servers take writes too, and know nothing of the locks on this one. */
  boolean hasLocalLocks(Jdbc jdbc) {
    return false;
  }

  /** Makes a read see the latest rows, where a snapshot could be older. */
  public String latest(boolean exclusive) {
    return !locksGaps() ? "" : exclusive ? exclusiveLock() : sharedLock();
  }

  /** The statement for several rows, from the one for a single row; null to use a JDBC batch. */
  public @Nullable String forRows(String single, AclTable table, int rows) {
    return null;
  }

  /** Any value as text that compares byte for byte. */
  public abstract String exactText(String value);

  /** Text from a key column, made comparable with an indexed text column of the application. */
  public String applicationText(String key, ColumnType column) {
    return key;
  }

  /** A text parameter, made comparable with a text column of the application. */
  public String textParameter(ColumnType column) {
    return "?";
  }

  /** A whole number, as an expression whose text is just its digits. */
  public String plainNumber(String column) {
    return column;
  }

  /** Binds a time of the library's tables. */
  public void bindTime(PreparedStatement statement, int index, LocalDateTime time)
      throws SQLException {
    statement.setObject(index, time);
  }

  /** Whether a time that is bound as a parameter keeps more than its microseconds. */
  public boolean keepsNanoseconds() {
    return false;
  }

  /** The condition that a floating-point column, which is not null, holds a number. */
  public String isNumber() {
    return "? <> cast('NaN' as double precision)";
  }

  /** Describes a column, given the clause that selects one row in which it is null. */
  ColumnType describe(Jdbc jdbc, String column, String from) {
    record Shape(ColumnType.Kind kind, boolean holdsText, int precision, int scale) {}
    Shape shape =
        jdbc.query(
                new Sql("select " + column + from, List.of()),
                row -> {
                  ResultSetMetaData type = row.getMetaData();
                  ColumnType.Kind kind = ColumnType.kindOf(type);
                  String name = type.getColumnTypeName(1).toLowerCase(Locale.ROOT);
                  return new Shape(
                      kind,
                      name.matches(".*(char|text).*"),
                      type.getPrecision(1),
                      type.getScale(1));
                })
            .get(0);
    boolean padded = shape.kind() == ColumnType.Kind.PADDED;
    boolean lenient = padded || shape.kind() == ColumnType.Kind.UUID;
    if (!lenient && shape.holdsText()) {
      String probe = "select 1 from (select coalesce(" + column + ", 'a') v" + from + ") probe";
      lenient =
          !jdbc.texts(
                  new Sql(probe + " where v = 'A' or v = 'a ' or v = 'á' or v = 'ａ'", List.of()))
              .isEmpty();
    }
    int width = 0;
    if (padded && shape.precision() <= Names.ID_LENGTH) {
      String sample = exactText("cast('a' as char(" + shape.precision() + "))");
      width = jdbc.texts(Sql.of("select " + sample)).get(0).length() > 1 ? shape.precision() : 0;
    }
    return new ColumnType(
        shape.kind(), lenient, width, shape.precision() == 0 ? -1 : shape.scale(), null, null);
  }

  /** A statement as it is to be sent. */
  String prepared(String sql, Jdbc jdbc) {
    return sql;
  }

  /** What about this connection's database is not supported, to explain a failure; or null. */
  public @Nullable String unsupported(Connection connection) throws SQLException {
    String product = connection.getMetaData().getDatabaseProductName();
    return product.matches(products())
        ? null
        : "Hibernate's dialect is not that of the database, which is "
            + product
            + ". Permittable supports PostgreSQL, MySQL, MariaDB and H2, each with its own dialect; leave hibernate.dialect unset";
  }

  /** A pattern for the names that JDBC drivers give this database. */
  abstract String products();

  public String toNumber(String text) {
    return "cast(" + text + " as bigint)";
  }

  public abstract String bytesToHex(String bytes);

  public abstract String hexToBytes(String hex);

  /** A hint, placed after a table's alias, to read it by its primary key. */
  public String byPrimaryKey() {
    return "";
  }

  /** A column as a condition should name it when the primary key, not its index, is to be used. */
  public String notIndexed(String column) {
    return column;
  }

  /** A template for a column being among a list of values, planned without their statistics. */
  public String amongUnseen(String column) {
    return column + " in (?)";
  }

  /** A template for an id being among the few that a query selects, to be run from those. */
  public String amongFew() {
    return "? in (?)";
  }

  /**
   * A template that selects the column {@code i0} of a union, which the planner is to take for few.
   *
   * @param sample a query of the same type as that column
   */
  public String few(String sample) {
    // MariaDB uses the indexes of a union only inside a derived table.
    return "select i0 from (?) u";
  }

  /** A template for an id being among the many that a query selects, which is run at most once. */
  public String amongMany() {
    return "? in (?)";
  }

  /** The condition that the statement has run for less than so many milliseconds. */
  public String isYoung(int milliseconds) {
    return Boolean.toString(milliseconds > 0);
  }

  /** A time that is null. */
  public String noTime() {
    return "cast(null as timestamp(6))";
  }

  /** A truth value that is null. */
  public String unknown() {
    return "cast(null as boolean)";
  }

  /**
   * The first verdict on the way up from a node of a tree, or null if this database cannot recurse
   * from a row. It is false in a cycle, or below the deepest level.
   *
   * @param nodes makes a table of each node's id {@code i0}, parent {@code p0} and verdict {@code
   *     v}
   * @param atTop the verdict when no node has one
   */
  public @Nullable Sql climb(Sql id, Supplier<Sql> nodes, Sql atTop, int deepest) {
    return null;
  }

  /** A join that reads its left side first. */
  public String joinInOrder() {
    return " join ";
  }

  /** Keeps other writers off the selected rows. */
  public String exclusiveLock() {
    return " for update";
  }

  /** Keeps the selected rows from being deleted, where that need not make readers take turns. */
  public abstract String sharedLock();

  /**
   * Inserts a row; if its key is taken, sets the given columns instead, to null where the row has
   * none.
   */
  public abstract String upsert(String name, AclTable table, List<String> updated);

  /** The column's type with any character set and collation, for schema generation. */
  public String ddl(AclColumn column) {
    return switch (column.kind()) {
      case KEY, TEXT -> "varchar(" + column.length() + ")";
      case SMALLINT -> "smallint";
      case BOOLEAN -> "boolean";
      case TIME, END -> "timestamp(6)";
    };
  }

  /** Whether the column holds its text as bytes. */
  public boolean holdsBytes(AclColumn column) {
    return false;
  }

  public @Nullable String collation(AclColumn column) {
    return null;
  }

  /** Inserts one row, or with {@link #hasArrays} one array of values for each column. */
  public String insert(String name, AclTable table) {
    return "insert into "
        + name
        + " ("
        + String.join(", ", table.columnNames())
        + ") values ("
        + Sql.marks(table.columns().size())
        + ")";
  }

  static String each(List<String> columns, String separator, UnaryOperator<String> clause) {
    return columns.stream().map(clause).collect(Collectors.joining(separator));
  }
}
