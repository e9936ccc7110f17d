package dev.permittable.acl.spring.internal.guard.input;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.http.HttpInputMessage;
import org.springframework.http.converter.HttpMessageConversionException;
import org.springframework.http.converter.HttpMessageConverter;

/** A body that keeps what is read from it, so that its keys can be read a second time. */
public final class RecordedBody implements HttpInputMessage {
  private final HttpInputMessage source;
  private final @Nullable HttpMessageConverter<?> converter;
  private final BodyMapper mapper;
  private final ByteArrayOutputStream copy = new ByteArrayOutputStream();

  public RecordedBody(
      HttpInputMessage source, @Nullable HttpMessageConverter<?> converter, Class<?> type) {
    this.source = source;
    this.converter = converter;
    this.mapper = BodyMapper.of(converter, type, source.getHeaders().getContentType());
  }

  /** What the converter should read. Only Jackson's input is worth keeping. */
  public HttpInputMessage message() {
    return mapper.equals(BodyMapper.NONE) ? source : this;
  }

  @Override
  public HttpHeaders getHeaders() {
    return source.getHeaders();
  }

  @Override
  public InputStream getBody() throws IOException {
    InputStream body = source.getBody();
    return new InputStream() {
      @Override
      public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
      }

      @Override
      public int read(byte[] into, int offset, int length) throws IOException {
        int count = body.read(into, offset, length);
        copy.write(into, offset, Math.max(count, 0));
        return count;
      }
    };
  }

  BodyMapper mapper() {
    return mapper;
  }

  /** The body as maps and lists, in the converter's own format and charset; null if unknown. */
  @SuppressWarnings("unchecked")
  @Nullable Object tree() {
    if (converter == null || copy.size() == 0) {
      return null;
    }
    HttpInputMessage again =
        new HttpInputMessage() {
          @Override
          public InputStream getBody() {
            return new ByteArrayInputStream(copy.toByteArray());
          }

          @Override
          public HttpHeaders getHeaders() {
            return source.getHeaders();
          }
        };
    try {
      return ((HttpMessageConverter<Object>) converter).read(Object.class, again);
    } catch (IOException
        | HttpMessageConversionException
        | IllegalStateException onlyForItsOwnType) {
      // Without keys, each value that differs from the class's default counts as sent.
      return null;
    }
  }
}
