/** Files to and from the model. */
@NullMarked
package io.speedhold.formats.internal;

import org.jspecify.annotations.NullMarked;
