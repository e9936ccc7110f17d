package dev.permittable.acl.form;

import static dev.permittable.acl.form.Browser.adding;
import static dev.permittable.acl.form.Browser.fill;
import static dev.permittable.acl.form.MemoryPermissions.EDIT;
import static dev.permittable.acl.form.MemoryPermissions.SHOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Access;
import dev.permittable.acl.Subject;
import dev.permittable.acl.form.internal.Html;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Element;

class HostileTextTest {
  @Provide
  Arbitrary<String> hostile() {
    Arbitrary<String> pieces =
        Arbitraries.of(
            "'",
            "\"",
            "<script>",
            "</select>",
            "<!--",
            "&amp;",
            "{}",
            "%",
            "%s",
            "%41",
            "+",
            "*",
            ":",
            "#",
            "=",
            "!",
            "\\",
            " ",
            "\r",
            "\n",
            "\t",
            "\0",
            "\u202e",
            "\u00a0",
            "😀",
            "\ud83d",
            "User",
            "role",
            "2",
            "allow",
            SHOW,
            "ALLOW");
    return Arbitraries.oneOf(pieces, Arbitraries.strings().ofMaxLength(3))
        .list()
        .ofMaxSize(8)
        .map(list -> String.join("", list));
  }

  @Provide
  Arbitrary<String> ids() {
    return hostile()
        .map(text -> text.replace("\0", ""))
        .filter(text -> !text.isEmpty() && StandardCharsets.UTF_8.newEncoder().canEncode(text));
  }

  @Property
  void textStaysTextInContentAndInAttributes(@ForAll("ids") String text) {
    Element body =
        Jsoup.parse(Html.of("<p a='{}' b=\"{}\">{}</p>", text, text, text).toString()).body();
    assertThat(body.getAllElements()).hasSize(2);
    assertThat(List.of(body.child(0).attr("a"), body.child(0).attr("b"), body.child(0).wholeText()))
        .containsOnly(text);
  }

  @Property
  void anyIdComesBackFromTheBrowserAsItself(
      @ForAll("ids") String entity, @ForAll("ids") String id) {
    MemoryPermissions permissions = new MemoryPermissions(entity);
    Subject subject = Subject.of("oidc", id);
    permissions.existing.add(subject);

    Map<String, String> post =
        fill(permissions.form().include(subject), "acl.row.1." + EDIT, "deny");

    assertThat(permissions.form().save(post)).isTrue();
    assertThat(permissions.stored).isEqualTo(Map.of(new CellKey(subject, EDIT), Access.DENY));
  }

  @Property
  void distinctEntitiesNeverShareAForm(@ForAll("ids") String id, @ForAll("ids") String suffix) {
    PermissionForm other = new MemoryPermissions(id + suffix).form();
    assertThat(other.save(fill(new MemoryPermissions(id).form()))).isFalse();
  }

  @Property
  void typedTextAndCaptionsAddNoMarkup(@ForAll("hostile") String text) {
    assertThat(shapeWith("?" + text)).isEqualTo(shapeWith("?"));
  }

  @Property
  void whateverOneFieldHoldsARefusalWritesNothing(
      @ForAll("hostile") String text, @ForAll int pick, @ForAll boolean inName) {
    MemoryPermissions permissions = new MemoryPermissions("1");
    PermissionForm form = permissions.form();
    Map<String, String> post = adding(form, "User:2", EDIT, "allow");
    String field = List.copyOf(post.keySet()).get(Math.floorMod(pick, post.size()));
    post.put(inName ? field + text : field, text);

    boolean saved = form.save(post);

    assertThat(form.errors().isEmpty() && form.differences().isEmpty()).isEqualTo(saved);
    assertThat(saved || permissions.stored.isEmpty()).isTrue();
    assertThat(Browser.parse(form).select("form > *, script")).hasSize(1);
  }

  @Property
  void aRowToAddNeverReachesEveryoneOrAStranger(@ForAll("hostile") String subject) {
    MemoryPermissions permissions = new MemoryPermissions("1");
    PermissionForm form = permissions.form();
    boolean saved = form.save(adding(form, subject, SHOW, "deny"));
    assertThat(permissions.stored.keySet())
        .hasSize(saved ? 1 : 0)
        .allMatch(key -> permissions.existing.contains(key.subject()));
  }

  private static List<String> shapeWith(String text) {
    PermissionForm form =
        new MemoryPermissions("1")
            .form()
            .captions(
                new Captions() {
                  @Override
                  public Optional<String> nameOf(Subject subject) {
                    return Optional.of(text);
                  }

                  @Override
                  public Optional<Effect> effectOf(Cell cell) {
                    return Optional.of(new Effect(true, false, text, text));
                  }
                });
    Map<String, String> post = adding(form, text, text, text);
    post.put("acl.row.0." + SHOW, text);
    post.put("acl." + text, text);
    form.save(post);
    return Browser.parse(form).getAllElements().stream()
        .map(element -> element.tagName() + element.attributesSize())
        .toList();
  }
}
