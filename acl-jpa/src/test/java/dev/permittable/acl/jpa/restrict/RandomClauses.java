package dev.permittable.acl.jpa.restrict;

import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.Pattern;

/** Draws the joins, conditions and subqueries of a statement. */
class RandomClauses extends RandomPaths {
  private static final Pattern TO_SUBCLASS =
      Pattern.compile("(left|right) join (Novel|Atlas|Reprint)|join treat|not \\(.*type\\(");

  /** The associations that the conditions of outer joins compare. */
  private final List<String> outerKeys = new ArrayList<>();

  boolean leftToOne;

  /** Whether a refusal would be a failure. */
  boolean usual = true;

  /** Whether Hibernate's own answer is a standard. */
  boolean sound = true;

  private int aliases;

  /** Whether an entity is joined beside another of its kind. */
  private boolean twins;

  RandomClauses(Random random) {
    super(random);
  }

  Sample sample(String jpql, Sample.Settings settings) {
    boolean reused = outerKeys.stream().anyMatch(key -> jpql.indexOf(key) != jpql.lastIndexOf(key));
    // Hibernate mistranslates a subquery that starts from the collection of a cross join, and
    // leaves out an entity that is joined to the collection of any join.
    boolean garbled =
        (jpql.contains("cross join") && jpql.contains("select 1 from x"))
            || jpql.matches(".*select 1 from (x[1-9]|f)\\S+ x\\d+ (\\w+ )?join [A-Z].*");
    usual &= !(jpql.contains("cross join") && jpql.contains("(select "));
    usual &= !garbled && !reused && !jpql.contains("join treat");
    usual &= !(leftToOne && (jpql.contains("treat(") || jpql.contains("select 1 from x")));
    usual &= !(jpql.contains("treat(") && jpql.matches(".*left join \\S+(slots|favourites).*"));
    usual &= !jpql.contains("right join");
    // Hibernate takes the join of one twin for a path of the other.
    sound &= !(twins && jpql.matches(".* join (fetch )?[xf]\\d.*"));
    // It makes inner joins for these, and so drops rows.
    sound &= !jpql.matches(".*(treat\\(.* or | or .*treat\\(|\\(select .*display\\.pick (=|<>)).*");
    return new Sample(
        jpql, settings, usual, sound && !garbled && !TO_SUBCLASS.matcher(jpql).find());
  }

  /** An order that leaves no two rows of the first alias tied. */
  String order(List<Alias> scope) {
    Alias root = scope.get(0);
    return " order by "
        + (random.nextInt(4) == 0 ? "" : number(scope, 0) + pick(", ", " desc, "))
        + pick(root.name(), id(root));
  }

  String ids(List<Alias> outer, int depth) {
    List<Alias> scope = new ArrayList<>();
    String from = from(scope, 1);
    String id = id(random.nextBoolean() ? any(scope) : entity(scope)) + " as n";
    return "select " + id + from + correlated(scope, outer, depth);
  }

  String correlated(List<Alias> scope, List<Alias> outer, int depth) {
    if (outer.isEmpty() || random.nextInt(4) == 0) {
      return where(scope, depth);
    }
    return " where "
        + tie(any(scope), any(outer))
        + (random.nextBoolean() ? "" : " and " + test(scope, depth));
  }

  String from(List<Alias> scope, int joins) {
    return " from " + declare(scope) + joins(scope, joins);
  }

  String joins(List<Alias> scope, int most) {
    StringBuilder from = new StringBuilder();
    for (int i = random.nextInt(most + 1); i > 0; i--) {
      Alias left = linked(scope);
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
        twins |= scope.stream().filter(other -> other.type() == last(scope).type()).count() > 1;
        String tie = tie(last(scope), left);
        from.append(tie);
        if (!kind.equals(" join ")) {
          outerKeys.add(tie.replaceFirst("(\\.id|\\.isbn|\\.id.serial)? .*", ""));
        }
      } else {
        Link link = any(left.type().links);
        String path = left.name() + "." + link.attribute();
        scope.add(new Alias("x" + aliases++, link.target()));
        boolean treated = link.target() == Type.BOOK && random.nextInt(8) == 0;
        leftToOne |= !link.many() && kind.equals(" left join ");
        from.append(kind)
            .append(treated ? "treat(" + path + " as Novel)" : path)
            .append(" " + last(scope).name());
        if (random.nextInt(4) == 0) {
          String tested = own(last(scope));
          from.append(" on " + tested + " > 1");
          // Hibernate goes on reading the key of a row that such a condition has shut out.
          sound &= !(kind.equals(" left join ") && tested.contains(".id."));
        }
      }
    }
    return from.toString();
  }

  String declare(List<Alias> scope) {
    String type =
        pick(
            "Book", "Book", "Novel", "Atlas", "Shelf", "Shelf", "Review", "Review", "Cover",
            "Edition", "Reprint");
    return declare(scope, type);
  }

  String declare(List<Alias> scope, String type) {
    scope.add(new Alias("x" + aliases++, Type.of(type)));
    return type + " " + last(scope).name();
  }

  String where(List<Alias> scope, int depth) {
    return random.nextInt(4) == 0 ? "" : " where " + test(scope, depth);
  }

  String test(List<Alias> scope, int depth) {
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

  String number(List<Alias> scope, int depth) {
    return switch (random.nextInt(depth > 0 ? 9 : 7)) {
      case 0, 1 -> collection(scope).map(many -> "size(" + many.name() + ")").orElse(column(scope));
      case 2 -> "coalesce(" + column(scope) + ", 0)";
      case 7 -> "case when " + test(scope, 0) + " then 1 else 0 end";
      case 8 -> count(scope);
      default -> column(scope);
    };
  }

  String elements(Alias collection) {
    List<Alias> scope = new ArrayList<>(List.of(new Alias("x" + aliases++, collection.type())));
    return "select 1 from "
        + collection.name()
        + " "
        + scope.get(0).name()
        + (collection.type() == Type.NUMBER ? "" : joins(scope, 1) + where(scope, 0));
  }

  String membership(List<Alias> scope, String not) {
    Alias element = any(scope);
    return collection(scope)
        .filter(
            many ->
                many.type() == Type.NUMBER
                    || (many.type() == element.type() && many.type() != Type.DISPLAY))
        .map(
            many ->
                (many.type() == Type.NUMBER ? own(element) : element.name())
                    + " "
                    + not
                    + "member of "
                    + many.name())
        .orElse(own(element) + " < 4");
  }

  String downcast(List<Alias> scope) {
    Alias row = any(scope);
    return row.type() == Type.BOOK
        ? pick("type(%s) = Novel", "treat(%s as Novel).chapters > 1").formatted(row.name())
        : own(row) + " > 0";
  }

  String count(List<Alias> outer) {
    List<Alias> scope = new ArrayList<>();
    return "(select count(*)" + from(scope, 0) + correlated(scope, outer, 0) + ")";
  }
}
