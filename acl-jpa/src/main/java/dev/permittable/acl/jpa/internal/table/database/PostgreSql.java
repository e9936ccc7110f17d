package dev.permittable.acl.jpa.internal.table.database;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

final class PostgreSql extends Vendor {
  @Override
  public RightsSql rightsSql(Jdbc jdbc, String tenant) {
    return new LateralRightsSql(jdbc, tenant);
  }

  /**
   * PostgreSQL overrates the cost of a recursive query so much that it spends seconds compiling one
   * that runs in milliseconds. It has no hint for one statement, so this lasts for the transaction.
   */
  @Override
  public void beforeOverrated(Jdbc jdbc) {
    jdbc.texts(Sql.of("select set_config('jit', 'off', true)"));
  }

  @Override
  boolean refusesUnseenKeys() {
    return true;
  }

  @Override
  boolean hasArrays() {
    return true;
  }

  @Override
  public String exactText(String value) {
    return "(cast(" + value + " as text) collate \"C\")";
  }

  @Override
  public String applicationText(String key, ColumnType column) {
    return "(" + key + " collate \"default\")";
  }

  /** Everyone has many entries and many entries allow, so PostgreSQL expects many that do both. */
  @Override
  public String amongUnseen(String column) {
    return column + " = any(cast((select array[?]) as text[]))";
  }

  /**
   * Given a plain subquery and a limit, PostgreSQL may walk the whole table in the page's order.
   */
  @Override
  public String amongFew() {
    return "? = any(array(?))";
  }

  @Override
  public String bytesToHex(String bytes) {
    return "encode(" + bytes + ", 'hex')";
  }

  @Override
  public String hexToBytes(String hex) {
    return "decode(" + hex + ", 'hex')";
  }

  /** Unlike "for update", this lets others insert rows that refer to the locked one. */
  @Override
  public String exclusiveLock() {
    return " for no key update";
  }

  @Override
  public String sharedLock() {
    return " for key share";
  }

  @Override
  public String insert(String name, AclTable table) {
    return "insert into "
        + name
        + " ("
        + String.join(", ", table.columnNames())
        + ") select * from unnest("
        + table.columns().stream()
            .map(column -> "cast(? as " + elementType(column) + "[])")
            .collect(Collectors.joining(", "))
        + ")";
  }

  @Override
  public String upsert(String name, AclTable table, List<String> updated) {
    return insert(name, table)
        + " on conflict ("
        + String.join(", ", table.keyNames())
        + ") do "
        + (updated.isEmpty()
            ? "nothing"
            : "update set " + each(updated, ", ", column -> column + " = excluded." + column));
  }

  @Override
  public @Nullable String collation(AclColumn column) {
    return column.kind() == AclColumn.Kind.KEY ? "C" : null;
  }

  /** Text has no length here, because a cast to varchar(n) would cut a long value short. */
  private String elementType(AclColumn column) {
    return column.length() > 0 ? "text" : ddl(column);
  }

  @Override
  String products() {
    return "PostgreSQL";
  }

  /** PostgreSQL hashes a subquery only if it expects few rows, and else reads it for each row. */
  @Override
  public String amongMany() {
    return "? in (select unnest(array(?)))";
  }

  @Override
  public String isYoung(int milliseconds) {
    return "(clock_timestamp() < statement_timestamp() + interval '" + milliseconds + " ms')";
  }

  /** "offset 0" keeps each level a probe by id, and a verdict is worked out only while needed. */
  @Override
  public Sql climb(Sql id, Supplier<Sql> nodes, Sql atTop, int deepest) {
    return Sql.of(
        "coalesce((with recursive acl_climb (p0, lvl, v) as (select x.p0, 1, x.v from ? x where x.i0 = ?"
            + " union all select y.p0, u.lvl + 1, y.v from acl_climb u, lateral"
            + " (select x.p0, coalesce(u.v, x.v) as v from ? x where x.i0 = u.p0 offset 0) y where u.lvl <= "
            + deepest
            + ") select lvl <= "
            + deepest
            + " and coalesce(v, ?) from acl_climb order by lvl desc limit 1), false)",
        nodes.get(),
        id,
        nodes.get(),
        atTop);
  }

  @Override
  public boolean hashesSubqueries() {
    return true;
  }

  @Override
  public boolean replansBoundLimits() {
    return true;
  }

  @Override
  public boolean recursesFromRow() {
    return true;
  }
}
