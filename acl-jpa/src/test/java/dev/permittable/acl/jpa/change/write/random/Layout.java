package dev.permittable.acl.jpa.change.write.random;

import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.jpa.support.Compiled;
import dev.permittable.acl.jpa.support.EnhancingLoader;
import dev.permittable.acl.jpa.support.Jta;
import dev.permittable.acl.jpa.support.Setup;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;

/** How one seed maps the {@link Office}, and which settings it runs under. */
final class Layout {
  enum Ids {
    IDENTITY,
    SEQUENCE,
    ASSIGNED
  }

  /** What writes the key of a document's folder. */
  enum Key {
    ASSOCIATION,
    ASSOCIATION_WITH_ORPHANS,
    PLAIN_COLUMN,
    COLLECTION
  }

  enum Trait {
    SOFT_DELETE,
    VERSIONS,
    DYNAMIC_UPDATE,
    EAGER,
    JOINED,
    BAGS,
    BATCHING,
    CACHES,
    JTA,
    ENHANCED,
    JAVA_RULE
  }

  private static final String HIBERNATE = "@org.hibernate.annotations.";
  private static final String JPA = "@jakarta.persistence.";

  final Ids ids;
  final Key key;
  private final Set<Trait> traits = EnumSet.noneOf(Trait.class);
  private final Map<String, Class<?>> classes = new LinkedHashMap<>();
  private String source;

  /** Any twelve seeds in a row have every kind of id with every kind of key. */
  Layout(long seed, Random random, Path folder) throws IOException, ClassNotFoundException {
    ids = Ids.values()[Math.floorMod(seed, 3)];
    key = Key.values()[Math.floorMod(seed, 4)];
    Stream.of(Trait.values()).filter(trait -> random.nextInt(3) == 0).forEach(traits::add);
    source = Compiled.sourceOf(Office.class).replace("Office", "Mapped");
    rewrite();
    Compiled.write("Mapped", source, folder);
    ClassLoader loader =
        new URLClassLoader(new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
    String name = getClass().getPackageName() + ".Mapped";
    if (has(Trait.ENHANCED)) {
      loader = new EnhancingLoader(loader.loadClass(name));
    }
    for (String kind : List.of("Person", "Folder", "Doc", "Memo", "Label", "Pin")) {
      classes.put(kind, loader.loadClass(name + '$' + kind));
    }
  }

  boolean has(Trait trait) {
    return traits.contains(trait);
  }

  Class<?> classOf(String tag) {
    return classes.get(tag.replaceAll("\\d", ""));
  }

  private void rewrite() {
    replace(
        "@GeneratedValue",
        switch (ids) {
          case IDENTITY ->
              "@GeneratedValue(strategy = jakarta.persistence.GenerationType.IDENTITY)";
          case SEQUENCE -> "@GeneratedValue";
          case ASSIGNED -> "";
        });
    String readOnly = "@JoinColumn(name = \"parent_id\", insertable = false, updatable = false)";
    switch (key) {
      case ASSOCIATION -> {}
      case ASSOCIATION_WITH_ORPHANS ->
          replace("cascade = ALL", "cascade = ALL, orphanRemoval = true");
      case PLAIN_COLUMN -> {
        replace("@JoinColumn(name = \"parent_id\")", readOnly);
        replace(JPA + "Transient", "@Column(name = \"parent_id\")");
        replace(", cascade = ALL", "");
      }
      case COLLECTION -> {
        replace("@JoinColumn(name = \"parent_id\")", readOnly);
        replace(
            "(mappedBy = \"parent\", cascade = ALL)",
            "(cascade = {jakarta.persistence.CascadeType.PERSIST, jakarta.persistence.CascadeType.MERGE}) @JoinColumn(name = \"parent_id\")");
      }
    }
    if (has(Trait.SOFT_DELETE)) {
      before("@Entity(name = \"Doc", HIBERNATE + "SoftDelete");
      replace(
          "@JoinColumn(name = \"parent_id\"",
          "@JoinColumn(name = \"parent_id\", foreignKey = "
              + JPA
              + "ForeignKey(jakarta.persistence.ConstraintMode.NO_CONSTRAINT)");
    }
    if (has(Trait.SOFT_DELETE) || has(Trait.EAGER)) {
      replace("(fetch = LAZY)", "");
    }
    if (has(Trait.VERSIONS)) {
      before("String title;", JPA + "Version Integer version;");
      before("case \"title\" -> title;", "case \"version\" -> version;");
      before("case \"title\" -> title =", "case \"version\" -> version = (Integer) value;");
    }
    if (has(Trait.DYNAMIC_UPDATE)) {
      before("@Entity(", HIBERNATE + "DynamicUpdate");
    }
    if (has(Trait.JOINED)) {
      before(
          "@Entity(name = \"Doc",
          JPA + "Inheritance(strategy = jakarta.persistence.InheritanceType.JOINED)");
    }
    if (has(Trait.BAGS)) {
      for (String element : List.of("Label", "String")) {
        source =
            source.replaceAll(
                "Set<" + element + "> (\\w+) = new HashSet",
                "java.util.List<" + element + "> $1 = new java.util.ArrayList");
        replace("(Set<" + element + ">)", "(java.util.List<" + element + ">)");
      }
    }
    if (has(Trait.CACHES)) {
      source =
          source.replaceAll(
              "@Entity\\(name = \"(?!Memo)",
              HIBERNATE
                  + "Cache(usage = org.hibernate.annotations.CacheConcurrencyStrategy.READ_WRITE) $0");
    }
    if (has(Trait.ENHANCED)) {
      before("Integer grade;", JPA + "Basic(fetch = LAZY)");
    }
    if (has(Trait.JAVA_RULE)) {
      replace(
          "not(attribute(\"grade\").is(3))",
          "dev.permittable.acl.rule.Rules.custom(\"open\", Folder.class, context -> dev.permittable.acl.rule.Outcome.of(!Integer.valueOf(3).equals(context.entity().get(\"grade\"))))");
    }
  }

  private void before(String text, String addition) {
    replace(text, addition + ' ' + text);
  }

  private void replace(String text, String replacement) {
    assertThat(source).contains(text);
    source = source.replace(text, replacement);
  }

  Setup setup() {
    Setup setup =
        new Setup(List.copyOf(classes.values()), Map.of())
            .with("hibernate.max_fetch_depth", "1")
            .with("hibernate.classLoaders", List.of(classOf("Doc").getClassLoader()));
    if (has(Trait.CACHES)) {
      setup = setup.cached();
    }
    if (has(Trait.BATCHING)) {
      setup =
          setup
              .with("hibernate.jdbc.batch_size", "30")
              .with("hibernate.order_updates", "true")
              .with("hibernate.default_batch_fetch_size", "4");
    }
    return has(Trait.JTA) ? Jta.of(setup) : setup;
  }

  @Override
  public String toString() {
    return ids + " " + key + " " + traits;
  }
}
