package dev.permittable.acl.jpa.restrict;

import dev.permittable.acl.jpa.restrict.Sample.Reading;
import dev.permittable.acl.jpa.restrict.Sample.Settings;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/** Writes one random statement over the {@link Bookshop}. Its values are numbers or entities. */
final class RandomJpql extends RandomClauses {
  private final List<Alias> scope = new ArrayList<>();

  private Settings settings = Settings.of(Reading.LIST);

  private RandomJpql(Random random) {
    super(random);
  }

  static Sample next(Random random) {
    return random.nextInt(3) == 0
        ? new RandomLoad(random).sample()
        : new RandomJpql(random).sample();
  }

  private Sample sample() {
    String jpql =
        switch (random.nextInt(17)) {
          case 0 -> ids() + pick(" union ", " union all ", " except ", " intersect ") + ids();
          case 1 -> "with w as (" + ids() + ") select w1.n from w w1";
          case 2 -> "select d.n, count(*) from (" + ids() + ") d group by d.n";
          case 3 ->
              "select s.id, d.n from Shelf s "
                  + pick("", "left ")
                  + "join ("
                  + ids()
                  + ") d on d.n > s.id";
          case 4 -> entitiesOfASubquery();
          case 5, 6 -> grouped();
          case 7 -> paged();
          case 8, 9 -> bulk();

          default -> plain();
        };
    return sample(jpql, settings);
  }

  private String ids() {
    return ids(List.of(), 1);
  }

  private String plain() {
    String from = from(scope, 2);
    String first =
        switch (random.nextInt(7)) {
          case 0 -> whole(any(scope));
          case 1 -> entity(scope).name();
          case 2 -> {
            Alias row = any(scope);
            yield row.type() == Type.SHELF
                ? whole(new Alias(row.name() + ".display", Type.DISPLAY))
                : own(row);
          }
          default -> number(scope, 1);
        };
    return "select "
        + pick("", "", "distinct ")
        + first
        + ", "
        + id(any(scope))
        + from
        + where(scope, 2);
  }

  private String whole(Alias row) {
    usual &= row.type() != Type.DISPLAY;
    return row.name();
  }

  private String entitiesOfASubquery() {
    String from = from(scope, 1);
    Alias column = random.nextBoolean() ? linked(scope) : entity(scope);
    usual &= scope.contains(column) && column.type() != Type.DISPLAY && !leftToOne;
    String inner = "select " + column.name() + " as e" + from + where(scope, 0);
    Alias outer = new Alias("w1.e", column.type());
    String select = "select " + pick(outer.name(), id(outer), own(outer));
    return random.nextBoolean()
        ? "with w as (" + inner + ") " + select + " from w w1"
        : select + " from (" + inner + ") w1";
  }

  private String grouped() {
    String from = from(scope, 2);
    String aggregate =
        switch (random.nextInt(4)) {
          case 0 -> "count(*)";
          case 1 -> "count(" + pick("", "distinct ") + entity(scope).name() + ")";
          default -> pick("sum(", "max(", "count(") + column(scope) + ")";
        };
    if (random.nextInt(3) == 0) {
      return "select " + aggregate + from + where(scope, 1);
    }
    String key = column(scope);
    return "select %s, %s%s%s group by %1$s%s"
        .formatted(key, aggregate, from, where(scope, 1), pick("", "", " having count(*) > 1"));
  }

  private String paged() {
    String from = from(scope, 1);
    return "select "
        + id(scope.get(0))
        + from
        + where(scope, 1)
        + order(scope)
        + " limit 3 offset 1";
  }

  private String bulk() {
    settings = Settings.of(Reading.UPDATE);
    String type = pick("Review", "Review", "Review", "Book", "Novel", "Edition", "Cover");
    String target = declare(scope, type);
    String where = " where " + test(scope, 1);
    // A key that is used as a value has no join to stand for it here.
    usual &= !where.matches(".*(coalesce|case when|not | all | any |member of).*");
    // On MariaDB, neither has the left join that this one takes.
    usual &= !where.matches(".*\\.book is .*");
    return type.equals("Review") && random.nextBoolean()
        ? "delete from " + target + where
        : "update " + target + " set x0" + scope.get(0).type().numbers.get(0) + " = 9" + where;
  }
}
