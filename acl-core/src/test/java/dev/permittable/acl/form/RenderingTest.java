package dev.permittable.acl.form;

import static dev.permittable.acl.form.Browser.adding;
import static dev.permittable.acl.form.Browser.fill;
import static dev.permittable.acl.form.MemoryPermissions.ANN;
import static dev.permittable.acl.form.MemoryPermissions.EDIT;
import static dev.permittable.acl.form.MemoryPermissions.SHOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Subject;
import dev.permittable.acl.form.FieldError.Problem;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RenderingTest {
  private final MemoryPermissions permissions = new MemoryPermissions("1");
  private final PermissionForm form = permissions.form();

  @Test
  void itIsOneFieldsetWhoseControlsAllHaveNames() {
    form.save(adding(form, "nobody", "", "maybe"));
    Document page = Browser.parse(form);

    assertThat(page.select("form > *")).extracting(Element::tagName).containsExactly("fieldset");
    assertThat(page.select("[id]").eachAttr("id")).doesNotHaveDuplicates();
    assertThat(page.select("select, input[type=text]"))
        .hasSize(10)
        .allMatch(
            control ->
                control.hasAttr("aria-label")
                    || !page.select("label[for=" + control.id() + "]").isEmpty());
    assertThat(page.select("[aria-describedby]").eachAttr("aria-describedby"))
        .allMatch(ids -> Stream.of(ids.split(" ")).allMatch(id -> page.getElementById(id) != null));
    assertThat(page.select("[role=alert] a").eachAttr("href"))
        .hasSize(3)
        .allMatch(link -> page.expectFirst(link).hasAttr("aria-invalid"));
  }

  @Test
  void anEntityWithNoRoutesSaysSoAndStillSaves() {
    permissions.routes.clear();
    Document page = Browser.parse(form);

    assertThat(page.select("table, select, input[type=text]")).isEmpty();
    assertThat(page.select(".acl-no-routes").text()).contains("no routes", "parent");
    assertThat(
            form.save(
                page.select("input").stream()
                    .collect(Collectors.toMap(input -> input.attr("name"), Element::val))))
        .isTrue();
  }

  @Test
  void defaultChangedAndInheritedAreToldApartInWords() {
    permissions.deny(EDIT, ANN);
    form.captions(
        new Captions() {
          @Override
          public Optional<Effect> effectOf(Cell cell) {
            return Optional.of(
                new Effect(true, cell.subject() == null && cell.route().equals(EDIT), "", null));
          }
        });
    Document page = Browser.parse(form);
    assertThat(page.select(".acl-about").eachText())
        .containsExactly("Default", "Inherited", "Default", "Changed");
    assertThat(page.select("option[value=reset]").eachText())
        .containsExactly("Reset to default (Allow)");
  }

  @ParameterizedTest
  @CsvSource({"en,en,Permissions", "fr-CA,fr,Autorisations", "ja-JP,ja,権限", "de,en,Permissions"})
  void labelsFollowTheLocale(String tag, String language, String legend) {
    Locale locale = Locale.forLanguageTag(tag);
    Element fieldset = Jsoup.parse(form.render(locale)).expectFirst("fieldset");
    assertThat(fieldset.attr("lang")).isEqualTo(language);
    assertThat(fieldset.expectFirst("legend").text()).isEqualTo(legend);
    assertThat(Labels.of(locale).words().keySet())
        .isEqualTo(Labels.of(Locale.ENGLISH).words().keySet());
    assertThat(
            Stream.of(Problem.values())
                .map(problem -> new FieldError("f", problem, "t").message(locale)))
        .doesNotHaveDuplicates()
        .noneMatch(message -> message.contains("%"));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 40, 300})
  void pagesShowEachSubjectOnceWithinAContainersParameterLimit(int moreRoutes) {
    IntStream.range(0, moreRoutes).forEach(route -> permissions.routes.add("more#" + route));
    IntStream.range(100, 160).forEach(id -> permissions.allow(SHOW, Subject.of("User", "" + id)));
    List<Subject> shown = new ArrayList<>();
    int page = 0;
    do {
      form.page(page++).cells().stream()
          .map(Cell::subject)
          .filter(Objects::nonNull)
          .distinct()
          .forEach(shown::add);
      assertThat(fill(form)).hasSizeLessThan(750);
      assertThat(permissions.form().save(fill(form))).isTrue();
    } while (form.hasNextPage());
    assertThat(shown).hasSize(61).doesNotHaveDuplicates();
  }
}
