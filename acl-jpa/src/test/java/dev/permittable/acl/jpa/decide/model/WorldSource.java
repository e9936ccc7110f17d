package dev.permittable.acl.jpa.decide.model;

import dev.permittable.acl.jpa.decide.model.Mapping.Hiding;
import dev.permittable.acl.jpa.decide.model.Mapping.Trait;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Rewrites the source of the {@link World} for one mapping. */
final class WorldSource {
  private static final String HIBERNATE = "@org.hibernate.annotations.";
  private static final String JPA = "@jakarta.persistence.";
  private static final String FILTER =
      HIBERNATE
          + "Filter(name = \""
          + Mapping.FILTER
          + "\", condition = \"(score is null or score <> 2)\") ";

  private final Mapping mapping;
  private String source;

  private WorldSource(Mapping mapping, String source) {
    this.mapping = mapping;
    this.source = source;
  }

  static String rewrite(String source, Mapping mapping) {
    WorldSource world = new WorldSource(mapping, source);
    Mapping.ROOTS.forEach(world::entity);
    world.associations();
    world.values();
    world.declarations();
    return world.source;
  }

  private void entity(String root) {
    String id = mapping.ids.get(root);
    if (id != null) {
      String type = id.equals("char") ? JPA + "Column(columnDefinition = \"char(8)\") String" : id;
      replace("(?s)(class " + root + " extends.*?@Id )\\w+", found -> found.group(1) + type);
    }
    StringBuilder annotations = new StringBuilder();
    switch (mapping.hiding.get(root)) {
      case RESTRICTION -> annotations.append(HIBERNATE + "SQLRestriction(\"hidden is null\") ");
      case SOFT_DELETE -> annotations.append(HIBERNATE + "SoftDelete ");
      case NONE -> {}
    }
    if (mapping.filtered.contains(root)) {
      annotations.append(FILTER);
    }
    if (mapping.has(Trait.CACHES)) {
      annotations.append(
          JPA
              + "Cacheable "
              + HIBERNATE
              + "Cache(usage = org.hibernate.annotations.CacheConcurrencyStrategy.READ_WRITE) ");
    }
    before("static class " + root + " ", annotations.toString());
  }

  private void associations() {
    // An update of every column would write the null that stands for a hidden entity.
    before("@Entity\\(", HIBERNATE + "DynamicUpdate ");
    replace(
        "@ManyToOne(?:\\(fetch = LAZY\\))?\\s+(Person|Team|Space|Folder|Doc|Topic) (\\w+);",
        found -> {
          String target = found.group(1);
          boolean byCode =
              mapping.has(Trait.KEYS)
                  && target.equals("Team")
                  && !found.group(2).equals("division");
          boolean eager =
              byCode || mapping.eager.contains(target) || !found.group().contains("LAZY");
          boolean canVanish =
              mapping.hiding.get(target) != Hiding.NONE
                  || (mapping.filterByKey && mapping.filtered.contains(target));
          String name = found.group(2);
          String field =
              (eager ? "@ManyToOne " : "@ManyToOne(fetch = LAZY) ")
                  + (eager && canVanish
                      ? HIBERNATE
                          + "NotFound(action = org.hibernate.annotations.NotFoundAction.IGNORE) "
                      : "")
                  + JPA
                  + "JoinColumn(name = \""
                  + name
                  + (byCode ? "_code\", referencedColumnName = \"code\"" : "_id\"")
                  + "%s) "
                  + target
                  + " "
                  + name
                  + "%s;";
          return mapping.twins
              ? field.formatted(", insertable = false, updatable = false", "")
                  + field.formatted("", Declared.WRITER)
              : field.formatted("", "");
        });
    if (mapping.has(Trait.FILTERS)) {
      before("@ManyToMany", FILTER);
      before(
          "static class Person ",
          HIBERNATE
              + "FilterDef(name = \""
              + Mapping.FILTER
              + "\""
              + (mapping.filterByKey ? ", applyToLoadByKey = true) " : ") "));
    }
  }

  private void values() {
    switch (mapping.status) {
      case PADDED -> before("String status;", JPA + "Column(columnDefinition = \"char(8)\") ");
      case SALTED -> before("String status;", converter("Converters.Salted"));
      case PLAIN -> {}
    }
    String stage =
        switch (mapping.stage) {
          case NAME -> "@Enumerated(EnumType.STRING) ";
          case ORDINAL -> "";
          case NULL_IS_OPEN -> converter("Converters.NullIsOpen");
          case OLD_CODES -> converter("Converters.OldCodes");
        };
    replace("@Enumerated\\(EnumType.STRING\\)", found -> stage);
    if (mapping.yesNo) {
      before("Boolean locked;", converter("org.hibernate.type.YesNoConverter"));
    }
  }

  /** Each level is declared on one class, and holds for all. */
  private void declarations() {
    if (mapping.has(Trait.LEVELS)) {
      before("owner = \\{\"owner\", \"editors\"\\}", "implies = VIEW, ");
      before("route = SHARE, allow = \"Team:1\"", "implies = EDIT, ");
      before("route = PURGE\\)", "implies = {EDIT, VIEW}, ");
      before("route = SIGN, everyone = ALLOW", "implies = MOVE, ");
    }
    if (mapping.enforced) {
      before(
          "abstract static class Item ",
          "@dev.permittable.acl.Enforced(read = VIEW, write = EDIT, delete = SHARE) ");
    }
    if (mapping.has(Trait.OWN_ROLES)) {
      before("groups = ", "roles = \"duty\", ");
    }
  }

  private static String converter(String type) {
    return JPA + "Convert(converter = " + type + ".class) ";
  }

  private void before(String pattern, String text) {
    replace(pattern, found -> text + found.group());
  }

  private void replace(String pattern, Function<MatchResult, String> replacement) {
    Matcher matcher = Pattern.compile(pattern).matcher(source);
    if (!matcher.find()) {
      throw new IllegalStateException("World.java no longer has " + pattern);
    }
    source = matcher.replaceAll(found -> Matcher.quoteReplacement(replacement.apply(found)));
  }
}
