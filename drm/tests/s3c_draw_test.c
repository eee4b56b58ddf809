// SPDX-License-Identifier: GPL-2.0
/* The console's drawing below 8 bpp, where the first pixel is in a byte's top bits. */

#include <kunit/test.h>

#include "../fbdev/s3c_fbdev_draw.c"

#define EXPECT_MEMORY(test, info, ...)							\
	do {										\
		static const u8 expected[] = { __VA_ARGS__ };				\
		KUNIT_EXPECT_MEMEQ(test, memory_of(info), expected, sizeof(expected));	\
	} while (0)

static u8 *memory_of(struct fb_info *info)
{
	return info->screen_buffer;
}

/* Two lines of two bytes. */
static struct fb_info *screen(struct kunit *test, unsigned int bpp, u32 contents)
{
	struct fb_info *info = kunit_kzalloc(test, sizeof(*info), GFP_KERNEL);
	__be32 *memory = kunit_kzalloc(test, sizeof(*memory), GFP_KERNEL);

	KUNIT_ASSERT_TRUE(test, info && memory);
	*memory = cpu_to_be32(contents);
	info->screen_buffer = (char *)memory;
	info->var.bits_per_pixel = bpp;
	info->fix.line_length = 2;

	return info;
}

static void a_fill_touches_only_its_pixels(struct kunit *test)
{
	struct fb_fillrect rect = { .dx = 1, .dy = 1, .width = 2, .height = 1, .color = 0xa };
	struct fb_info *info = screen(test, 4, 0x12345678);

	s3c_fbdev_fillrect(info, &rect);
	EXPECT_MEMORY(test, info, 0x12, 0x34, 0x5a, 0xa8);

	rect.rop = ROP_XOR;
	rect.dy = 0;
	s3c_fbdev_fillrect(info, &rect);
	EXPECT_MEMORY(test, info, 0x18, 0x94, 0x5a, 0xa8);
}

static void a_copy_may_overlap_itself(struct kunit *test)
{
	const struct fb_copyarea right = { .dx = 1, .width = 3, .height = 2 };
	const struct fb_copyarea up_left = { .sx = 1, .sy = 1, .width = 3, .height = 1 };
	struct fb_info *info = screen(test, 4, 0x12345678);

	s3c_fbdev_copyarea(info, &right);
	EXPECT_MEMORY(test, info, 0x11, 0x23, 0x55, 0x67);
	s3c_fbdev_copyarea(info, &up_left);
	EXPECT_MEMORY(test, info, 0x56, 0x73, 0x55, 0x67);
}

static void glyphs_and_logos_start_anywhere_in_a_byte(struct kunit *test)
{
	const struct fb_image glyph = {
		.dx = 3, .width = 3, .height = 2, .fg_color = 2, .bg_color = 1, .depth = 1,
		.data = "\xc0\x20",
	};
	const struct fb_image logo = {
		.dx = 7, .width = 3, .height = 1, .depth = 8, .data = "\1\0\1",
	};
	struct fb_info *info = screen(test, 2, 0xffff0000);

	s3c_fbdev_imageblit(info, &glyph);
	EXPECT_MEMORY(test, info, 0xfe, 0x9f, 0x01, 0x60);

	info = screen(test, 1, 0);
	s3c_fbdev_imageblit(info, &logo);
	EXPECT_MEMORY(test, info, 0x01, 0x40, 0, 0);
}

static struct kunit_case s3c_draw_cases[] = {
	KUNIT_CASE(a_fill_touches_only_its_pixels),
	KUNIT_CASE(a_copy_may_overlap_itself),
	KUNIT_CASE(glyphs_and_logos_start_anywhere_in_a_byte),
	{ }
};

static struct kunit_suite s3c_draw_suite = {
	.name = "s3c-drm-draw",
	.test_cases = s3c_draw_cases,
};

kunit_test_suite(s3c_draw_suite);
