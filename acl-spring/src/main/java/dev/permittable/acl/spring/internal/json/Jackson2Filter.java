package dev.permittable.acl.spring.internal.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.databind.BeanDescription;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializationConfig;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.databind.ser.BeanPropertyWriter;
import com.fasterxml.jackson.databind.ser.BeanSerializerModifier;
import com.fasterxml.jackson.databind.util.NameTransformer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.http.converter.HttpMessageConverter;

/** Has Jackson 2 put each property that could show an entity to the {@link Response}. */
final class Jackson2Filter extends BeanSerializerModifier {
  private static final long serialVersionUID = 1L;

  private final transient Responses responses;

  private Jackson2Filter(Responses responses) {
    this.responses = responses;
  }

  static SimpleModule module(Responses responses) {
    return new SimpleModule(MapperAudit.MODULE)
        .setSerializerModifier(new Jackson2Filter(responses));
  }

  @Override
  public List<BeanPropertyWriter> changeProperties(
      SerializationConfig config, BeanDescription bean, List<BeanPropertyWriter> writers) {
    Map<String, String> attributes = new HashMap<>();
    bean.findProperties()
        .forEach(property -> attributes.put(property.getName(), property.getInternalName()));
    writers.replaceAll(
        writer ->
            responses.concern(bean.getBeanClass(), writer.getType().getRawClass())
                ? new Jackson2Writer(
                    writer,
                    new JsonProperty(
                        attributes.getOrDefault(writer.getName(), writer.getName()),
                        writer.getType().getRawClass(),
                        writer::get))
                : writer);
    return writers;
  }

  private final class Jackson2Writer extends BeanPropertyWriter {
    private static final long serialVersionUID = 1L;

    private final BeanPropertyWriter plain;
    private final transient JsonProperty property;

    Jackson2Writer(BeanPropertyWriter plain, JsonProperty property) {
      super(plain);
      this.plain = plain;
      this.property = property;
    }

    @Override
    public BeanPropertyWriter rename(NameTransformer names) {
      return new Jackson2Writer(plain.rename(names), property);
    }

    @Override
    public boolean isUnwrapping() {
      return plain.isUnwrapping();
    }

    @Override
    public void assignSerializer(JsonSerializer<Object> serializer) {
      super.assignSerializer(serializer);
      plain.assignSerializer(serializer);
    }

    @Override
    public void assignNullSerializer(JsonSerializer<Object> serializer) {
      super.assignNullSerializer(serializer);
      plain.assignNullSerializer(serializer);
    }

    @Override
    public void serializeAsField(Object bean, JsonGenerator out, SerializerProvider context)
        throws Exception {
      JsonProperty.Shown shown = property.in(bean, response(context));
      if (shown.isWhole()) {
        plain.serializeAsField(bean, out, context);
      } else if (!shown.isOmitted()
          && !(shown.value() == null && (willSuppressNulls() || isUnwrapping()))) {
        out.writeFieldName(getName());
        write(shown.value(), out, context);
      }
    }

    @Override
    public void serializeAsElement(Object bean, JsonGenerator out, SerializerProvider context)
        throws Exception {
      JsonProperty.Shown shown = property.in(bean, response(context));
      if (shown.isWhole()) {
        plain.serializeAsElement(bean, out, context);
      } else {
        write(shown.value(), out, context);
      }
    }

    private void write(@Nullable Object value, JsonGenerator out, SerializerProvider context)
        throws java.io.IOException {
      if (value == null) {
        out.writeNull();
      } else if (getSerializer() != null) {
        getSerializer().serialize(value, out, context);
      } else {
        context
            .findPrimaryPropertySerializer(
                context.constructSpecializedType(getType(), property.classFor(value)), plain)
            .serialize(value, out, context);
      }
    }

    private Response response(SerializerProvider context) {
      if (context.getAttribute(Response.class) instanceof Response begun) {
        return begun;
      }
      Response response = responses.begin();
      context.setAttribute(Response.class, response);
      return response;
    }
  }

  @SuppressWarnings("removal") // Spring 7 deprecates what Boot 3.5 uses.
  static boolean isIn(HttpMessageConverter<?> converter) {
    return ((org.springframework.http.converter.json.AbstractJackson2HttpMessageConverter)
            converter)
        .getObjectMapper()
        .getRegisteredModuleIds()
        .contains(MapperAudit.MODULE);
  }
}
