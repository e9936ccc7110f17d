package dev.permittable.acl.spring.admin;

import java.net.CookieManager;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.FormElement;

/** Follows links and sends forms as one user, with a session of its own. */
final class Browser {
  record Shown(int status, HttpHeaders headers, Document html) {
    String text(String selector) {
      return html.select(selector).text();
    }

    /** The form that holds the selected element. */
    Form form(String selector) {
      FormElement form = (FormElement) html.expectFirst(selector).closest("form");
      Map<String, String> fields = new LinkedHashMap<>();
      form.formData().forEach(field -> fields.put(field.key(), field.value()));
      return new Form(form.attr("action"), fields);
    }
  }

  record Form(String action, Map<String, String> fields) {
    Form with(String name, String value) {
      Map<String, String> changed = new LinkedHashMap<>(fields);
      changed.compute(name, (key, old) -> value);
      return new Form(action, changed);
    }

    Form adding(String subject, String route, String value) {
      return with("acl.add.0.subject", subject)
          .with("acl.add.0.route", route)
          .with("acl.add.0.value", value);
    }

    Form to(String otherAction) {
      return new Form(otherAction, fields);
    }
  }

  private final HttpClient client =
      HttpClient.newBuilder()
          .cookieHandler(new CookieManager())
          .followRedirects(HttpClient.Redirect.NORMAL)
          .build();
  private final int port;
  private String user;

  Browser(int port, String user) {
    this.port = port;
    this.user = user;
  }

  static String encode(String text) {
    return URLEncoder.encode(text, StandardCharsets.UTF_8);
  }

  void signInAs(String other) {
    user = other;
  }

  Shown get(String address) {
    return send(address, HttpRequest.newBuilder());
  }

  Shown follow(Shown page, String link) {
    return get(page.html().expectFirst(link).attr("href"));
  }

  Shown post(Form form) {
    String body =
        form.fields().entrySet().stream()
            .map(field -> encode(field.getKey()) + '=' + encode(field.getValue()))
            .collect(Collectors.joining("&"));
    return send(
        form.action(),
        HttpRequest.newBuilder()
            .header("Content-Type", "application/x-www-form-urlencoded")
            .POST(HttpRequest.BodyPublishers.ofString(body)));
  }

  private Shown send(String address, HttpRequest.Builder request) {
    if (user != null) {
      byte[] credentials = (user + ":any").getBytes(StandardCharsets.UTF_8);
      request.header("Authorization", "Basic " + Base64.getEncoder().encodeToString(credentials));
    }
    request.uri(URI.create("http://127.0.0.1:" + port + address)).header("Accept", "text/html");
    HttpResponse<String> response =
        client.sendAsync(request.build(), HttpResponse.BodyHandlers.ofString()).join();
    return new Shown(response.statusCode(), response.headers(), Jsoup.parse(response.body()));
  }
}
