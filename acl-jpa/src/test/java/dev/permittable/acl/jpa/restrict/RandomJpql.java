package dev.permittable.acl.jpa.restrict;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;
import org.hibernate.sql.Alias;

/** Writes random selects over the {@link Bookshop}. All their values are numbers or entities. */
final class RandomJpql extends RandomPaths {
  /**
   * @param usual whether a refusal would be a failure
   * @param sound false for an outer or downcast join to a subclass, or a negated test of the type,
   *     where Hibernate itself at times joins the wrong tables; its answer is then no standard
   */
  record Sample(String jpql, boolean usual, boolean sound) {}

  private static final Pattern TO_SUBCLASS =
      Pattern.compile("(left|right) join (Novel|Atlas)|join treat|not \\(.*type\\(");

  /** The associations that the conditions of outer joins compare. */
  private final List<String> outerKeys = new ArrayList<>();

  private int aliases;
  private boolean usual;
  private boolean leftToOne;

  RandomJpql(Random random) {
    super(random);
  }

  Sample next() {
    aliases = 0;
    usual = true;
    leftToOne = false;
    outerKeys.clear();
    String jpql =
        switch (random.nextInt(14)) {
          case 0 ->
              ids(List.of(), 1)
                  + pick(" union ", " union all ", " except ", " intersect ")
                  + ids(List.of(), 1);
          case 1 -> "with w as (" + ids(List.of(), 1) + ") select w1.n from w w1";
          case 2 -> "select d.n, count(*) from (" + ids(List.of(), 1) + ") d group by d.n";
          case 3, 4 -> grouped();
          case 6 ->
              "select s.id, d.n from Shelf s "
                  + pick("", "left ")
                  + "join ("
                  + ids(List.of(), 1)
                  + ") d on d.n > s.id";
          case 5 -> paged();
          default -> plain();
        };
    boolean reused = outerKeys.stream().anyMatch(key -> jpql.indexOf(key) != jpql.lastIndexOf(key));
    // Hibernate mistranslates a subquery that starts from the collection of a cross join.
    boolean garbled = jpql.contains("cross join") && jpql.contains("select 1 from x");
    usual &= !garbled && !jpql.contains("join treat");
    return new Sample(
        jpql,
        usual
            && !reused
            && !(leftToOne && (jpql.contains("treat(") || jpql.contains("select 1 from x"))),
        !garbled && !TO_SUBCLASS.matcher(jpql).find());
  }

  private String plain() {
    List<Alias> scope = new ArrayList<>();
    String from = from(scope, 2);
    String first =
        switch (random.nextInt(6)) {
          case 0 -> any(scope).name();
          case 1 -> entity(scope).name();
          default -> number(scope, 1);
        };
    return "select "
        + pick("", "", "distinct ")
        + first
        + ", "
        + any(scope).name()
        + ".id"
        + from
        + where(scope, 2);
  }

  private String grouped() {
    List<Alias> scope = new ArrayList<>();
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
    return "select "
        + key
        + ", "
        + aggregate
        + from
        + where(scope, 1)
        + " group by "
        + key
        + pick("", "", " having count(*) > 1");
  }

  private String paged() {
    List<Alias> scope = new ArrayList<>();
    String from = from(scope, 1);
    String id = scope.get(0).name() + ".id";
    return "select "
        + id
        + from
        + where(scope, 1)
        + " order by "
        + number(scope, 0)
        + pick("", " desc")
        + ", "
        + id
        + " limit 3 offset 1";
  }

  private String ids(List<Alias> outer, int depth) {
    List<Alias> scope = new ArrayList<>();
    String from = from(scope, 1);
    String id = (random.nextBoolean() ? any(scope) : entity(scope)).name() + ".id as n";
    return "select " + id + from + correlated(scope, outer, depth);
  }

  private String correlated(List<Alias> scope, List<Alias> outer, int depth) {
    if (outer.isEmpty() || random.nextInt(4) == 0) {
      return where(scope, depth);
    }
    return " where "
        + tie(any(scope), any(outer))
        + (random.nextBoolean() ? "" : " and " + test(scope, depth));
  }

  private String from(List<Alias> scope, int joins) {
    return " from " + declare(scope) + joins(scope, joins);
  }

  private String joins(List<Alias> scope, int most) {
    StringBuilder from = new StringBuilder();
    for (int i = random.nextInt(most + 1); i > 0; i--) {
      Alias left = any(scope);
      String kind =
          pick(
              " join ",
              " join ",
              " join ",
              " left join ",
              " left join ",
              " left join ",
              " right join ");
      int shape = random.nextInt(10);
      usual &= shape == 0 || !kind.equals(" right join ");
      if (shape == 0) {
        from.append(" cross join ").append(declare(scope));
      } else if (shape <= 2) {
        from.append(kind).append(declare(scope)).append(" on ");
        String tie = tie(last(scope), left);
        from.append(tie);
        if (!kind.equals(" join ")) {
          outerKeys.add(tie.replaceFirst("(\\.id)? .*", ""));
        }
      } else {
        Link link = any(LINKS.get(left.type()));
        String path = left.name() + "." + link.attribute();
        scope.add(new Alias("x" + aliases++, link.target()));
        boolean treated = link.target().equals("Book") && random.nextInt(8) == 0;
        leftToOne |= !link.many() && kind.equals(" left join ");
        from.append(kind)
            .append(treated ? "treat(" + path + " as Novel)" : path)
            .append(" " + last(scope).name());
        if (random.nextInt(4) == 0) {
          from.append(" on " + own(last(scope)) + " > 1");
        }
      }
    }
    return from.toString();
  }

  private String declare(List<Alias> scope) {
    String type =
        pick("Book", "Book", "Novel", "Atlas", "Shelf", "Shelf", "Review", "Review", "Cover");
    scope.add(new Alias("x" + aliases++, LINKS.containsKey(type) ? type : "Book"));
    return type + " " + last(scope).name();
  }

  private String where(List<Alias> scope, int depth) {
    return random.nextInt(4) == 0 ? "" : " where " + test(scope, depth);
  }

  private String test(List<Alias> scope, int depth) {
    String not = pick("", "not ");
    return switch (random.nextInt(depth > 0 ? 14 : 8)) {
      case 0, 1 -> number(scope, depth) + pick(" > ", " <= ", " = ", " <> ") + random.nextInt(6);
      case 2 -> entity(scope).name() + " is " + not + "null";
      case 3 -> column(scope) + " " + not + pick("in (1, 2, 3, 5, 8)", "between 2 and 7");
      case 4 -> collection(scope).map(many -> many.name() + " is " + not + "empty").orElse("1 = 1");
      case 5 -> membership(scope, not);
      case 6 -> tie(any(scope), any(scope));
      case 7 -> downcast(scope);
      case 8, 9 ->
          "("
              + test(scope, depth - 1)
              + pick(" and ", " or ", " or ")
              + test(scope, depth - 1)
              + ")";
      case 10 -> "not (" + test(scope, depth - 1) + ")";
      case 11 -> not + "exists (" + ids(scope, depth - 1) + ")";
      case 12 ->
          column(scope)
              + pick(" " + not + "in", " >= all", " = any")
              + " ("
              + ids(List.of(), depth - 1)
              + ")";
      default ->
          collection(scope).map(many -> not + "exists (" + elements(many) + ")").orElse("1 = 1");
    };
  }

  private String number(List<Alias> scope, int depth) {
    return switch (random.nextInt(depth > 0 ? 9 : 7)) {
      case 0, 1 -> collection(scope).map(many -> "size(" + many.name() + ")").orElse(column(scope));
      case 2 -> "coalesce(" + column(scope) + ", 0)";
      case 7 -> "case when " + test(scope, 0) + " then 1 else 0 end";
      case 8 -> count(scope);
      default -> column(scope);
    };
  }

  private String elements(Alias collection) {
    List<Alias> scope = new ArrayList<>(List.of(new Alias("x" + aliases++, collection.type())));
    return "select 1 from "
        + collection.name()
        + " "
        + scope.get(0).name()
        + joins(scope, 1)
        + where(scope, 0);
  }

  private String membership(List<Alias> scope, String not) {
    Alias element = any(scope);
    return collection(scope)
        .filter(many -> many.type().equals(element.type()))
        .map(many -> element.name() + " " + not + "member of " + many.name())
        .orElse(own(element) + " < 4");
  }

  private String downcast(List<Alias> scope) {
    Alias row = any(scope);
    return row.type().equals("Book")
        ? pick("type(%s) = Novel", "treat(%s as Novel).chapters > 1").formatted(row.name())
        : own(row) + " > 0";
  }

  private String count(List<Alias> outer) {
    List<Alias> scope = new ArrayList<>();
    return "(select count(*)" + from(scope, 0) + correlated(scope, outer, 0) + ")";
  }
}
