package dev.permittable.acl.spring.guard.town;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.put;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.status;

import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.test.web.servlet.RequestBuilder;

class JsonBodiesTest extends TownTest {
  static List<String> entityShapes() {
    return List.of("entity", "optional", "message", "part", "list", "envelope", "map", "tree");
  }

  static List<String> shapes() {
    return Stream.concat(entityShapes().stream(), Stream.of("bean", "record")).toList();
  }

  int change(Member who, String shape, String json) throws Exception {
    return send(who, jsonFor("/guarded", shape, ids(json))).getStatus();
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void aWritableFieldIsSavedAndWhatIsLeftOutStays(String shape) throws Exception {
    var before = protectedRows();
    assertThat(change(ann, shape, "{'title':'New'}")).isEqualTo(200);
    assertThat(stored(mine).title).isEqualTo("New");
    assertThat(protectedRows()).isEqualTo(before);
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void aProtectedFieldIsForThoseThePolicyNames(String shape) throws Exception {
    assertThat(change(ann, shape, "{'featured':true}")).isEqualTo(403);
    assertThat(change(ann, shape, "{'pinned':false}")).isEqualTo(403);
    assertThat(stored(mine).featured).isFalse();
    assertThat(change(member("editor"), shape, "{'featured':true}")).isEqualTo(200);
    assertThat(stored(mine).featured).isTrue();
  }

  @ParameterizedTest
  @ValueSource(strings = {"entity", "list", "envelope", "tree", "bean", "record"})
  void theWholeResourceMayBeSentBack(String shape) throws Exception {
    var before = protectedRows();
    String read = send(ann, get("/stories/" + mine.id)).getContentAsString();
    assertThat(read).contains("\"promo\":\"SPRING\"", "\"seo_keyword\":\"news\"", "\"views\":7");

    if (shape.equals("tree")) {
      // The mapper writes the time without its seconds, and in a tree nothing can put them back.
      assertThat(change(ann, shape, read)).isEqualTo(403);
      read = read.replaceFirst("\"due_?[aA]t\":\"[^\"]*\",?", "");
    }

    assertThat(change(ann, shape, read.replace("Old", "New"))).isEqualTo(200);

    assertThat(stored(mine).title).isEqualTo("New");
    assertThat(protectedRows()).isEqualTo(before);
  }

  @ParameterizedTest
  @MethodSource("entityShapes")
  void everyNameThatTheMapperReadsCounts(String shape) throws Exception {
    var before = protectedRows();
    for (String json :
        List.of(
            "{'id':$theirs}",
            "{'promo':'FREE'}",
            "{'coupon':'FREE'}",
            "{'coupon':null}",
            "{'seo_keyword':'spam'}",
            "{'seo_keyword':null}",
            "{'promoted':true}",
            "{'stage':'DRAFT'}",
            "{'tags':[]}",
            "{'author':null}",
            "{'author':{'id':$bob}}",
            "{'author':{'id':$ann,'staff':true}}",
            "{'meta':{'reviewer':{'id':$bob,'staff':true}}}",
            "{'meta':{'reviewer':{'username':'new','staff':true}}}",
            "{'featured':false,'featured':true}",
            "{'\\u0066eatured':true}")) {
      assertThat(change(ann, shape, json)).as(json).isEqualTo(403);
    }
    assertThat(protectedRows()).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'id':$mine,'stage':'LIVE','promo':'SPRING','featured':null} | 200
          {'id':$theirs}      | 403
          {'stage':'DRAFT'}   | 403
          {'promo':'FREE'}    | 403
          {'promo':null}      | 403
          """)
  void aDtoIsMatchedByItsJavaAndItsJsonNames(String json, int status) throws Exception {
    assertThat(change(ann, "record", json)).isEqualTo(status);
  }

  @Test
  void aRowThatIsOnlyNamedIsNotOverwrittenByACascade() throws Exception {
    var before = protectedRows();
    assertThat(change(ann, "entity", "{'meta':{'reviewer':{'id':$ann}}}")).isEqualTo(200);
    assertThat(stored(mine).meta.reviewer.id).isEqualTo(ann.id);
    assertThat(protectedRows()).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {'title':'New'}                                              | 200
          {'title':'New','id':null,'featured':false,'stage':'DRAFT'}   | 200
          {'title':'New','unknown':1}                                  | 200
          {'title':'New','id':$theirs,'version':0}                     | 403
          {'title':'New','id':987654321}                               | 403
          {'title':'New','featured':true}                              | 403
          {'title':'New','promoted':true}                              | 403
          {'title':'New','author':{'id':$bob}}                         | 403
          """)
  void aNewEntityHasNoIdAndOnlyWritableValues(String json, int status) throws Exception {
    assertThat(send(ann, withJson(post("/stories"), ids(json))).getStatus()).isEqualTo(status);
    assertThat(stories.count()).isEqualTo(status == 200 ? 3 : 2);
    assertThat(stored(theirs).title).isEqualTo("Old");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "ISO-8859-1"})
  void aBodyIsReadInItsOwnCharset(String charset) throws Exception {
    for (boolean pinned : List.of(true, false)) {
      RequestBuilder request =
          put("/guarded/entity/" + mine.id)
              .contentType("application/vnd.town+json;charset=" + charset)
              .content(
                  ("{\"title\":\"Café\",\"pinned\":" + pinned + "}")
                      .getBytes(Charset.forName(charset)));
      assertThat(send(ann, request).getStatus()).isEqualTo(pinned ? 200 : 403);
    }
    assertThat(stored(mine).title).isEqualTo("Café");
  }
}
